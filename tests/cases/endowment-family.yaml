# endowment-1 in full, and the living benefits of endowment-2.
# E, E1 and E2 cite the conditions, G the general rules, K the sample contract; A1... mark readings.
# The expected values are model-computed from the rule book.

- name: a yearly premium has 61 days of grace, ending on a working day (example 2)
  clauses: "E1 6.8; A5"
  contract:
    number: EF-1
    programme: endowment-1
    concluded: 2023-03-17
    starts: 2023-03-17
    ends: 2028-03-16
    premium: {amount: "80000.00", frequency: yearly, first_due: 2023-03-17}
    cover: {survival: "420000.00", death: "420000.00"}
    surrender_values: [{from: 2023-03-17, amount: "0.00"}, {from: 2024-03-17, amount: "50000.00"}, {from: 2025-03-17, amount: "170000.00"}, {from: 2026-03-17, amount: "290000.00"}, {from: 2027-03-17, amount: "420000.00"}]
    events:
      - {date: 2023-03-17, kind: payment, amount: "80000.00", repeat: 2}
  ask:
    - {question: status, date: 2025-05-19, expect: {state: in_grace, arrears: "80000.00", grace_ends: 2025-05-19}}
    - {question: status, date: 2025-05-20, expect: {state: overdue}}

- name: monthly premiums from a month's end have 30 days of grace; death returns the premiums paid
  clauses: "E1 3.1.4, 6.5, 6.8.1, 14.9"
  contract:
    number: EF-2
    programme: endowment-1
    concluded: 2024-01-31
    starts: 2024-01-31
    ends: 2029-01-30
    premium: {amount: "10000.00", frequency: monthly, first_due: 2024-01-31}
    cover: {survival: "640000.00", premium_refund: true}
    surrender_values: [{from: 2024-01-31, amount: "0.00"}, {from: 2025-01-31, amount: "130000.00"}, {from: 2026-01-31, amount: "290000.00"}, {from: 2027-01-31, amount: "460000.00"}, {from: 2028-01-31, amount: "640000.00"}]
    events:
      - {date: 2024-01-31, kind: payment, amount: "10000.00", repeat: 14}
      - {date: 2025-03-03, kind: bonus, amount: "810.40"}
  ask:
    - {question: status, date: 2025-03-03, expect: {state: in_force, next_premium_due: 2025-03-31}}
    - {question: status, date: 2025-04-01, expect: {state: in_grace, arrears: "10000.00", grace_ends: 2025-04-30}}
    - {question: status, date: 2025-05-05, expect: {state: overdue, arrears: "20000.00"}}  # grace runs from the oldest instalment
    - {question: claim, date: 2025-03-28, given: {outcome: death, event_date: 2025-03-10}, expect: {benefits: {premium_refund: "140000.00"}, total: "140810.40"}}

- name: surrender takes effect three working days after receipt, even in the next policy year (examples 3, 4)
  clauses: "E1 12.1.3.3; E 13.1-13.5; G 5.25; A6"
  contract:
    number: EF-3
    programme: endowment-1
    concluded: 2021-09-15
    starts: 2021-09-15
    ends: 2027-09-14
    premium: {amount: "50000.00", frequency: half_yearly, first_due: 2021-09-15}
    cover: {survival: "620000.00", death: "620000.00"}
    surrender_values: [{from: 2021-09-15, amount: "0.00"}, {from: 2022-09-15, amount: "0.00"}, {from: 2023-09-15, amount: "190000.00"}, {from: 2024-09-15, amount: "310000.00"}, {from: 2025-09-15, amount: "420000.00"}, {from: 2026-09-15, amount: "620000.00"}]
    events:
      - {date: 2021-09-15, kind: payment, amount: "50000.00", repeat: 8}
      - {date: 2024-04-01, kind: bonus, amount: "12345.67"}
  ask:
    - {question: exit, date: 2025-02-10, expect: {kind: surrender, ends: 2025-02-13, amount: "272345.67", pay_by: 2025-02-24}}
    - {question: exit, date: 2025-02-10, given: {requested: 2025-02-12}, expect: {ends: 2025-02-13}}
    - {question: exit, date: 2025-09-11, expect: {kind: surrender, ends: 2025-09-16, amount: "332345.67", pay_by: 2025-09-25}}

- name: a single premium in dollars; surrender converts at the rate of the termination day
  clauses: "E1 10.8, 10.15, 12.1.3.3; K 8.1; A7"
  contract:
    number: EF-4
    programme: endowment-1
    currency: USD
    concluded: 2025-02-03
    starts: 2025-02-03
    ends: 2030-02-02
    premium: {amount: "30000.00", frequency: single, first_due: 2025-02-03}
    cover: {survival: "31500.00", death: "31500.00", hospital: "200000.00"}
    surrender_values: [{from: 2025-02-03, amount: "24500.55"}, {from: 2026-02-03, amount: "26000.00"}, {from: 2027-02-03, amount: "27700.00"}, {from: 2028-02-03, amount: "29500.00"}, {from: 2029-02-03, amount: "31500.00"}]
    events:
      - {date: 2025-02-03, kind: payment, amount: "30000.00", amount_rub: "2940000.00"}
  market:
    rates: {USD: {2025-02-03: "98.0000", 2025-06-10: "79.1234", 2025-06-17: "78.5067", 2025-06-18: "78.7135"}}
  ask:
    - {question: exit, date: 2025-02-17, expect: {kind: cooling_off, ends: 2025-02-03, amount: "30000.00", pay_by: 2025-03-03}}
    - {question: exit, date: 2025-06-10, expect: {kind: surrender, ends: 2025-06-17, amount: "24500.55", amount_rub: "1923457.33"}}
    - {question: claim, date: 2025-06-17, given: {outcome: hospital, cause: accident, accident_date: 2025-03-03, event_date: 2025-03-03, days: 85}, expect: {benefits: {hospital: "15000.00"}, total_rub: "1177600.50"}}

- name: a death in grace, in dollars, converts at the rate of the approval day (example 13)
  clauses: "E 8.2.3, 8.4.6, 10.14, 14.9; E1 10.15; G 7.9; A7"
  contract:
    number: EF-5
    programme: endowment-1
    currency: USD
    concluded: 2023-02-20
    starts: 2023-02-20
    ends: 2028-02-19
    premium: {amount: "1000.00", frequency: quarterly, first_due: 2023-02-20}
    cover: {survival: "20000.00", death: "20000.00"}
    surrender_values: [{from: 2023-02-20, amount: "0.00"}, {from: 2024-02-20, amount: "4000.00"}, {from: 2025-02-20, amount: "9000.00"}, {from: 2026-02-20, amount: "14000.00"}, {from: 2027-02-20, amount: "20000.00"}]
    events:
      - {date: 2023-02-20, kind: payment, amount: "1000.00", repeat: 8}
      - {date: 2024-04-01, kind: bonus, amount: "350.25"}
  market:
    rates: {USD: {2023-02-20: "74.7600", 2025-03-03: "88.2500", 2025-04-30: "81.5616", 2025-05-20: "80.4100"}}
  ask:
    - question: claim
      date: 2025-04-30
      given: {outcome: death, event_date: 2025-03-03, documents_complete: 2025-04-07}
      expect: {benefits: {death: "20000.00"}, deductions: "1000.00", total: "19350.25", total_rub: "1578237.35", notify_by: 2025-04-02, decide_by: 2025-05-07, pay_by: 2025-05-20}

- name: critical illness waits 180 days and pays by its group in the list (example 7)
  clauses: "E1 4.8, 10.5, appendix 1; A1"
  contract: &illness
    number: EF-6
    programme: endowment-1
    concluded: 2025-01-15
    starts: 2025-01-15
    ends: 2030-01-14
    premium: {amount: "400000.00", frequency: yearly, first_due: 2025-01-15}
    cover: {survival: "2000000.00", death: "2000000.00", critical_illness: "1000000.00"}
    surrender_values: [{from: 2025-01-15, amount: "0.00"}, {from: 2026-01-15, amount: "400000.00"}, {from: 2027-01-15, amount: "900000.00"}, {from: 2028-01-15, amount: "1400000.00"}, {from: 2029-01-15, amount: "2000000.00"}]
    events:
      - &illness_paid {date: 2025-01-15, kind: payment, amount: "400000.00"}
  ask:
    - {question: claim, date: 2025-11-10, given: {outcome: critical_illness, illness: 13, event_date: 2025-07-14}, expect: {benefits: {}, total: "0.00"}}
    - {question: claim, date: 2025-11-10, given: {outcome: critical_illness, illness: 13, event_date: 2025-07-15}, expect: {benefits: {critical_illness: "500000.00"}, total: "500000.00"}}
    - {question: claim, date: 2025-11-10, given: {outcome: critical_illness, illness: 12, event_date: 2025-07-15}, expect: {benefits: {critical_illness: "1000000.00"}}}

- name: a paid illness cuts a death within 30 days, and counts towards the lifetime cap (example 7)
  clauses: "E1 10.5.1, 10.9; A1"
  contract:
    <<: *illness
    number: EF-7
    events:
      - *illness_paid
      - {date: 2025-08-08, kind: benefit, risk: critical_illness, amount: "500000.00", event_date: 2025-07-15}
  ask:
    - {question: claim, date: 2025-09-15, given: {outcome: death, event_date: 2025-08-14}, expect: {total: "1500000.00"}}
    - {question: claim, date: 2025-09-15, given: {outcome: death, event_date: 2025-08-15}, expect: {total: "2000000.00"}}
    - {question: claim, date: 2025-12-15, given: {outcome: critical_illness, illness: 1, event_date: 2025-11-10}, expect: {benefits: {critical_illness: "500000.00"}}}

- name: disability is graded, brings no bonus, and a worse group pays the difference (example 8)
  clauses: "E1 4.8, 10.6, 14.9; A1"
  contract:
    number: EF-8
    programme: endowment-1
    concluded: 2024-03-01
    starts: 2024-03-01
    ends: 2029-02-28
    premium: {amount: "900000.00", frequency: single, first_due: 2024-03-01}
    cover: {survival: "1000000.00", death: "1000000.00", disability: "777777.77"}
    surrender_values: [{from: 2024-03-01, amount: "720000.00"}, {from: 2025-03-01, amount: "780000.00"}, {from: 2026-03-01, amount: "850000.00"}, {from: 2027-03-01, amount: "920000.00"}, {from: 2028-03-01, amount: "1000000.00"}]
    events:
      - {date: 2024-03-01, kind: payment, amount: "900000.00"}
      - {date: 2025-03-03, kind: bonus, amount: "11000.00"}
      - {date: 2025-04-21, kind: benefit, risk: disability, amount: "466666.66", event_date: 2025-03-17}
  ask:
    - {question: claim, date: 2024-08-20, given: {outcome: disability, group: 1, event_date: 2024-07-22}, expect: {benefits: {}}}
    - {question: claim, date: 2025-04-14, given: {outcome: disability, group: 3, event_date: 2025-03-17}, expect: {benefits: {disability: "466666.66"}, total: "466666.66"}}
    - {question: status, date: 2025-05-05, expect: {state: in_force, next_premium_due: null}}
    - {question: claim, date: 2025-11-10, given: {outcome: disability, group: 2, event_date: 2025-10-13}, expect: {total: "155555.56"}}

- name: a waiver pays no cash and lifts the premiums from the next month until it stops (example 12)
  clauses: "E1 10.4; E 13.3; A6, A18"
  contract:
    number: EF-9
    programme: endowment-1
    concluded: 2023-01-20
    starts: 2023-01-20
    ends: 2028-01-19
    premium: {amount: "25000.00", frequency: quarterly, first_due: 2023-01-20}
    cover: {survival: "510000.00", death: "510000.00", waiver: true}
    surrender_values: [{from: 2023-01-20, amount: "0.00"}, {from: 2024-01-20, amount: "90000.00"}, {from: 2025-01-20, amount: "220000.00"}, {from: 2026-01-20, amount: "360000.00"}, {from: 2027-01-20, amount: "510000.00"}]
    events:
      - {date: 2023-01-20, kind: payment, amount: "25000.00", repeat: 9}
      - {date: 2025-04-01, kind: waiver, until: 2026-05-31}
  ask:
    - {question: claim, date: 2025-03-31, given: {outcome: disability, group: 2, event_date: 2025-03-11, documents_complete: 2025-03-31}, expect: {benefits: {}, total: "0.00", waiver_from: 2025-04-01}}
    - {question: claim, date: 2025-03-31, given: {outcome: disability, group: 3, event_date: 2025-03-11, documents_complete: 2025-03-31}, expect: {benefits: {}, waiver_from: null}}
    - {question: status, date: 2025-09-01, expect: {state: in_force, arrears: "0.00"}}
    - {question: exit, date: 2025-09-01, expect: {kind: surrender, amount: "220000.00"}}
    - {question: status, date: 2026-07-21, expect: {state: in_grace, arrears: "25000.00", grace_ends: 2026-08-19}}

- name: the deferred death benefit waits for the term's end; the riders are paid at once
  clauses: "E1 3.1.3, 3.1.9, 3.1.12, 4.7, 4.9; A2"
  contract:
    number: EF-10
    programme: endowment-1
    concluded: 2023-06-05
    starts: 2023-06-05
    ends: 2028-06-04
    premium: {amount: "160000.00", frequency: yearly, first_due: 2023-06-05}
    cover: {survival: "800000.00", deferred_death: "800000.00", extra_death: "250000.00", accident_death: "400000.00"}
    surrender_values: [{from: 2023-06-05, amount: "0.00"}, {from: 2024-06-05, amount: "150000.00"}, {from: 2025-06-05, amount: "350000.00"}, {from: 2026-06-05, amount: "570000.00"}, {from: 2027-06-05, amount: "800000.00"}]
    events:
      - {date: 2023-06-05, kind: payment, amount: "160000.00", repeat: 3}
  ask:
    - {question: claim, date: 2025-10-20, given: {outcome: death, cause: road_accident, accident_date: 2025-09-08, event_date: 2025-09-08}, expect: {benefits: {deferred_death: "800000.00", extra_death: "250000.00", accident_death: "400000.00"}, total: "1450000.00", deferred: "800000.00"}}
    - {question: claim, date: 2025-10-20, given: {outcome: death, cause: accident, accident_date: 2025-09-08, event_date: 2025-09-08, exclusions: ["4.9"]}, expect: {benefits: {deferred_death: "800000.00", extra_death: "250000.00"}, total: "1050000.00"}}
    - {question: claim, date: 2025-10-20, given: {outcome: death, event_date: 2025-09-08, exclusions: ["4.7"]}, expect: {benefits: {}, total: "350000.00"}}

- name: an insured child's disability pays the whole sum
  clauses: "E1 2.3.2, 3.1.7; A2"
  contract:
    number: EF-11
    programme: endowment-1
    concluded: 2024-04-01
    starts: 2024-04-01
    ends: 2029-03-31
    holder: {name: Орлова Анна Петровна, born: 1988-02-14}
    insured: {name: Орлов Михаил Петрович, born: 2016-09-05}
    premium: {amount: "60000.00", frequency: yearly, first_due: 2024-04-01}
    cover: {survival: "300000.00", premium_refund: true, child_disability: "450000.00"}
    surrender_values: [{from: 2024-04-01, amount: "0.00"}, {from: 2025-04-01, amount: "55000.00"}, {from: 2026-04-01, amount: "130000.00"}, {from: 2027-04-01, amount: "210000.00"}, {from: 2028-04-01, amount: "300000.00"}]
    events:
      - {date: 2024-04-01, kind: payment, amount: "60000.00", repeat: 2}
  ask:
    - {question: claim, date: 2025-07-15, given: {outcome: disability, event_date: 2025-06-16}, expect: {benefits: {child_disability: "450000.00"}, total: "450000.00"}}

- name: a hospital stay pays from day 3 and must start within three months of an accident (example 9)
  clauses: "E 3.2.2, 10.8; A3"
  contract: &hospital
    number: EF-12
    programme: endowment-1
    concluded: 2019-01-21
    starts: 2019-01-21
    ends: 2026-01-20
    premium: {amount: "600000.00", frequency: single, first_due: 2019-01-21}
    cover: {survival: "700000.00", death: "700000.00", accident_death: "900000.00", hospital: "333333.33"}
    surrender_values: [{from: 2019-01-21, amount: "480000.00"}, {from: 2020-01-21, amount: "510000.00"}, {from: 2021-01-21, amount: "540000.00"}, {from: 2022-01-21, amount: "580000.00"}, {from: 2023-01-21, amount: "620000.00"}, {from: 2024-01-21, amount: "660000.00"}, {from: 2025-01-21, amount: "700000.00"}]
    events:
      - &hospital_paid {date: 2019-01-21, kind: payment, amount: "600000.00"}
  ask:
    - {question: claim, date: 2025-07-15, given: {outcome: hospital, cause: accident, accident_date: 2025-03-04, event_date: 2025-03-04, days: 2}, expect: {benefits: {}}}
    - {question: claim, date: 2025-07-15, given: {outcome: hospital, cause: accident, accident_date: 2025-03-04, event_date: 2025-06-04, days: 12}, expect: {benefits: {hospital: "3333.33"}, total: "3333.33"}}
    - {question: claim, date: 2025-07-15, given: {outcome: hospital, cause: accident, accident_date: 2025-03-04, event_date: 2025-06-05, days: 12}, expect: {benefits: {}}}
    - {question: claim, date: 2025-07-15, given: {outcome: hospital, cause: illness, event_date: 2025-03-04, days: 12}, expect: {benefits: {}}}

- name: the hospital cap runs over the whole term; an accident in the term counts after it (example 9)
  clauses: "E1 3.2, 10.3, 10.8; A3"
  contract:
    <<: *hospital
    number: EF-13
    cover: {survival: "700000.00", death: "700000.00", accident_death: "900000.00", hospital: "2000000.00"}
    events:
      - *hospital_paid
      - {date: 2020-08-03, kind: benefit, risk: hospital, amount: "180000.00", event_date: 2020-03-02, days: 90}
      - {date: 2021-08-02, kind: benefit, risk: hospital, amount: "180000.00", event_date: 2021-03-01, days: 90}
      - {date: 2022-08-01, kind: benefit, risk: hospital, amount: "180000.00", event_date: 2022-03-01, days: 90}
      - {date: 2023-08-01, kind: benefit, risk: hospital, amount: "180000.00", event_date: 2023-03-01, days: 90}
      - {date: 2024-08-01, kind: benefit, risk: hospital, amount: "180000.00", event_date: 2024-03-01, days: 90}
  ask:
    - {question: claim, date: 2025-08-01, given: {outcome: hospital, cause: accident, accident_date: 2025-03-04, event_date: 2025-03-04, days: 120}, expect: {benefits: {hospital: "100000.00"}}}
    - {question: claim, date: 2026-01-30, given: {outcome: survival, event_date: 2026-01-20}, expect: {benefits: {survival: "700000.00"}, total: "700000.00"}}
    - {question: claim, date: 2026-03-16, given: {outcome: death, cause: accident, accident_date: 2026-01-15, event_date: 2026-02-10}, expect: {benefits: {accident_death: "900000.00"}}}

- name: the first injury table and its notes (example 10)
  clauses: "E1 10.7, appendix 2; A17"
  contract: &injury
    number: EF-14
    programme: endowment-1
    concluded: 2024-12-02
    starts: 2024-12-02
    ends: 2029-12-01
    holder: {name: Орлова Вера Павловна, born: 1980-05-12, sex: female}
    premium: {amount: "120000.00", frequency: yearly, first_due: 2024-12-02}
    cover: {survival: "600000.00", death: "600000.00", injury: "500000.00"}
    surrender_values: [{from: 2024-12-02, amount: "0.00"}, {from: 2025-12-02, amount: "110000.00"}, {from: 2026-12-02, amount: "260000.00"}, {from: 2027-12-02, amount: "420000.00"}, {from: 2028-12-02, amount: "600000.00"}]
    events:
      - &injury_paid {date: 2024-12-02, kind: payment, amount: "120000.00", repeat: 2}
  ask:
    - question: claim
      date: 2025-11-17
      given: &ribs_and_shin
        <<: &fall {outcome: injury, cause: accident, accident_date: 2025-02-10, event_date: 2025-02-10}
        injuries: [{article: 29, count: 3}, {article: 97, item: б, surgery: true}]
      expect: {benefits: {injury: "160000.00"}, total: "160000.00"}  # 7 + 15 + 10
    - {question: claim, date: 2025-11-17, given: {<<: *fall, injuries: [{article: 95, item: а}, {article: 95, item: ж}]}, expect: {total: "175000.00"}}  # the worst item: 35%
    - {question: claim, date: 2025-11-17, given: {<<: *fall, injuries: [{article: 45, item: а}, {article: 45, item: в}]}, expect: {total: "150000.00"}}  # these add up: 5 + 25
    - {question: claim, date: 2025-11-17, given: {<<: *fall, injuries: [{article: 1, item: б}, {article: 5}]}, expect: {total: "100000.00"}}  # the skull base shuts out article 5
    - {question: claim, date: 2025-11-17, given: {<<: *fall, injuries: [{article: 58, item: и}, {article: 59, item: г}]}, expect: {total: "200000.00"}}  # together at most 40%
    - {question: claim, date: 2025-11-17, given: {<<: *fall, injuries: [{article: 72, item: б, surgery: true}]}, expect: {total: "375000.00"}}  # nothing extra for surgery
    - {question: claim, date: 2025-11-17, given: {<<: *fall, injuries: [{article: 4, item: з}, {article: 1}]}, expect: {total: "500000.00"}}  # at most 100%
    - {question: claim, date: 2025-11-17, given: {<<: *fall, injuries: [{article: 56, item: в}]}, expect: {total: "150000.00"}}  # aged 44: 30%
    - {question: claim, date: 2025-11-17, given: {<<: *fall, injuries: [{article: 110}, {article: 28}]}, expect: {total: "50000.00"}}  # the fallback yields to any other article
    - {question: claim, date: 2025-11-17, given: {<<: *fall, injuries: [{article: 97, item: а, surgery: true}, {article: 98, item: а, surgery: true}]}, expect: {total: "125000.00"}}  # 5 + 10, and 10 once for surgery on the shin
    - {question: claim, date: 2025-11-17, given: {<<: *fall, injuries: [{article: 63}, {article: 64, count: 3}]}, expect: {total: "45000.00"}}  # the worst of 62-64: 3 x 3
    - {question: claim, date: 2025-11-17, given: {<<: *fall, injuries: [{article: 7}, {article: 8, item: б}]}, expect: {total: "200000.00"}}  # never both: the higher
    - {question: claim, date: 2025-11-17, given: {<<: *fall, burn: {area: "25", degree: IIIБ}, injuries: [{article: 60}]}, expect: {total: "275000.00"}}  # 45 + 10
    - {question: claim, date: 2025-11-17, given: {<<: *fall, burn: {area: "5", degree: IV}}, expect: {total: "75000.00"}}
    - {question: claim, date: 2025-11-17, given: {<<: *fall, sight: {before: "0.8", after: "0.05"}}, expect: {total: "200000.00"}}

- name: injuries of one policy year share the sum insured (example 10)
  clauses: "E 4.5.2, 10.7"
  contract:
    <<: *injury
    number: EF-15
    events:
      - *injury_paid
      - {date: 2025-01-31, kind: benefit, risk: injury, amount: "400000.00", event_date: 2024-12-16}
  ask:
    - {question: claim, date: 2025-03-17, given: *ribs_and_shin, expect: {benefits: {injury: "100000.00"}}}
    - {question: claim, date: 2026-01-20, given: {<<: *ribs_and_shin, accident_date: 2025-12-03, event_date: 2025-12-03}, expect: {benefits: {injury: "160000.00"}}}
    - {question: claim, date: 2025-03-17, given: {<<: *ribs_and_shin, exclusions: ["4.5.2"]}, expect: {benefits: {}, total: "0.00"}}

- name: the second injury table (example 10)
  clauses: "E2 10.7, appendix 1; A17"
  contract: {<<: *injury, number: EF-16, programme: endowment-2}
  ask:
    - {question: claim, date: 2025-11-17, given: {<<: *fall, injuries: [{article: 14, count: 3}, {article: 61, item: б, surgery: true}]}, expect: {benefits: {injury: "45000.00"}, total: "45000.00"}}
    - {question: claim, date: 2025-11-17, given: {<<: *fall, injuries: [{article: 8}, {article: 19, item: а}, {article: 25, item: г}, {article: 53, item: б}]}, expect: {total: "385000.00"}}  # 5 + 35 + 7 + 30
    - {question: claim, date: 2025-11-17, given: {<<: *fall, burn: {area: "5", degree: II}}, expect: {total: "0.00"}}
    - {question: claim, date: 2025-11-17, given: {<<: *fall, burn: {area: "5.5", degree: IIIА}}, expect: {total: "50000.00"}}
    - {question: claim, date: 2025-11-17, given: {<<: *fall, sight: {before: "1.0", after: "0.2"}}, expect: {total: "75000.00"}}
    - {question: claim, date: 2025-11-17, given: {<<: *fall, sight: {before: "1.0", after: "0.7"}}, expect: {total: "0.00"}}  # no such row

- name: accident disability has two groups and no waiting period, and brings the bonus; the fallback injury has a floor (example 11)
  clauses: "E2 3.1.7, 10.4, 14.9, article 72; A4, A8"
  contract: &second
    number: EF-17
    programme: endowment-2
    concluded: 2024-01-15
    starts: 2024-01-15
    ends: 2029-01-14
    beneficiaries: [{name: Орлова Анна Петровна}, {name: Орлов Иван Петрович}]
    premium: {amount: "150000.00", frequency: yearly, first_due: 2024-01-15}
    cover: {survival: "700000.00", death: "700000.00", accident_disability: "600000.00", injury: "300000.00", hospital: "12000000.00"}
    surrender_values: [{from: 2024-01-15, amount: "0.00"}, {from: 2025-01-15, amount: "130000.00"}, {from: 2026-01-15, amount: "310000.00"}, {from: 2027-01-15, amount: "500000.00"}, {from: 2028-01-15, amount: "700000.00"}]
    events:
      - &second_paid {date: 2024-01-15, kind: payment, amount: "150000.00", repeat: 3}
      - {date: 2025-02-03, kind: bonus, amount: "3200.00"}
  ask:
    - {question: claim, date: 2024-06-17, given: {outcome: disability, group: 1, cause: accident, accident_date: 2024-02-05, event_date: 2024-05-20}, expect: {benefits: {accident_disability: "600000.00"}, total: "600000.00"}}
    - {question: claim, date: 2025-09-15, given: {outcome: disability, group: 2, cause: accident, accident_date: 2025-02-10, event_date: 2025-08-18}, expect: {benefits: {accident_disability: "480000.00"}, total: "483200.00", payees: ["483200.00"]}}
    - {question: claim, date: 2025-09-15, given: {outcome: disability, group: 3, cause: accident, accident_date: 2025-02-10, event_date: 2025-08-18}, expect: {benefits: {}, total: "0.00"}}
    - {question: claim, date: 2025-09-15, given: {outcome: disability, group: 1, cause: illness, event_date: 2025-08-18}, expect: {benefits: {}}}
    - {question: claim, date: 2025-03-17, given: {<<: *fall, injuries: [{article: 72}]}, expect: {benefits: {injury: "500.00"}, total: "500.00"}}

- name: both hospital limits of endowment-2 start afresh each policy year
  clauses: "E2 10.8; A3"
  contract:
    <<: *second
    number: EF-18
    events:
      - *second_paid
      - {date: 2024-06-17, kind: benefit, risk: hospital, amount: "960000.00", event_date: 2024-02-05, days: 80}
  ask:
    - {question: claim, date: 2024-11-18, given: {outcome: hospital, cause: accident, accident_date: 2024-09-09, event_date: 2024-09-09, days: 20}, expect: {benefits: {hospital: "40000.00"}}}
    - {question: claim, date: 2025-04-14, given: {outcome: hospital, cause: accident, accident_date: 2025-02-10, event_date: 2025-02-10, days: 20}, expect: {benefits: {hospital: "216000.00"}}}

- name: no more than 90 hospital days are paid in a policy year
  clauses: "E 10.8; A3"
  contract:
    <<: *second
    number: EF-19
    cover: {survival: "700000.00", death: "700000.00", hospital: "400000.00"}
    events:
      - *second_paid
      - {date: 2024-06-17, kind: benefit, risk: hospital, amount: "32000.00", event_date: 2024-02-05, days: 80}
  ask:
    - {question: claim, date: 2024-11-18, given: {outcome: hospital, cause: accident, accident_date: 2024-09-09, event_date: 2024-09-09, days: 20}, expect: {benefits: {hospital: "4000.00"}}}
