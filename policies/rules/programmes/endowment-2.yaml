id: endowment-2
extends: [base/endowment, papers/endowment-2]
title: Надёжное завтра

risks:
  accident_death: {clause: "пп. 3.1.3, 10.3"}
  injury: {clause: "пп. 3.1.4, 10.7", injuries: endowment-2}
  # Reading: the cap starts afresh each policy year, although the memo says the whole term.
  hospital: {clause: п. 3.1.5}
  road_death: {clause: "пп. 3.1.6, 10.3", outcomes: [death], causes: [road_accident], tail: &year {clause: п. 3.2.1, months: 12}}
  # Reading: an accident has no waiting period, although 4.8 names this risk.
  accident_disability:
    clause: "пп. 3.1.7, 10.4–10.6"
    outcomes: [disability]
    causes: [accident, road_accident]
    tail: *year
    groups: {1: "1", 2: "0.8"}

exclusions:
  # Reading: 4.7 puts HIV on accident risks; it applies only where staff find that it does.
  "4.7": {risks: &grave [accident_death, accident_disability]}
  "4.8.1": {risks: *grave}
  "4.8.2": {risks: *grave}
  "4.8.3": {risks: *grave}
  "4.8.4": {risks: *grave}
  "4.8.5": {risks: *grave}
  "4.9": {risks: [death, accident_death, road_death]}

bonus:
  risks: [survival, death, road_death, accident_disability]

deadlines:
  complaint_answer: {who: insurer, title: Ответить на претензию, trigger: receipt, length: {days: 30}, clause: п. 15.2, if_missed: &next Можно обратиться к финансовому уполномоченному или в суд}
  electronic_complaint_answer: {who: insurer, title: Ответить на электронную претензию, trigger: receipt, length: {working_days: 15}, clause: п. 15.2, if_missed: *next}

eligibility:
  ages: {entry: {most: 70}, end: {most: 75}}
  term: {most: 20}
  premium: {currencies: [RUB], frequencies: [half_yearly, yearly]}
