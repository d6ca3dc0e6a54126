title: Страховые выплаты
members:
  - key: matured
    name: Соколова Вера Николаевна
    born: 1964-01-17
    phone: "+79005550121"
    situation: Срок договора окончен
    to_try: Подайте заявление о выплате по дожитию и приложите образцы документов с этой страницы.
    states: [matured]
    contracts:
      - number: ДЕМО-121
        programme: endowment-2
        starts: today-6y-10d
        ends: start+6y-1d
        premium: {amount: 80000, frequency: yearly, first_due: start}
        cover: {survival: 510000, death: 510000}
        surrender_values: [0, 50000, 170000, 270000, 380000, 490000]
        events:
          - {date: start, kind: payment, amount: 80000, repeat: 6}
          - {date: start+3y+2m, kind: bonus, amount: 8420.50}
          - {date: start+5y+2m, kind: bonus, amount: 14975.20}

  - key: bereaved
    name: Никитина Елена Андреевна
    born: 1990-05-21
    phone: "+79005550122"
    situation: Застрахован другой человек
    to_try: Она застраховала отца. Заявите о его смерти. Она получит свою долю, а брат подаст своё заявление.
    states: [in_force]
    contracts:
      - number: ДЕМО-122
        programme: endowment-2
        starts: today-4m-3y
        ends: start+7y-1d
        insured: {name: Никитин Андрей Степанович, born: 1966-08-03, phone: "+79005550123"}
        beneficiaries:
          - {name: Никитина Елена Андреевна, born: 1990-05-21, phone: "+79005550122", share: 0.6}
          - {name: Никитин Сергей Андреевич, born: 1993-11-29, phone: "+79005550124", share: 0.4}
        premium: {amount: 120000, frequency: yearly, first_due: start}
        cover: {survival: 850000, death: 850000, accident_death: 500000}
        surrender_values: [0, 70000, 240000, 370000, 510000, 660000, 820000]
        events: [{date: start, kind: payment, amount: 120000, repeat: 4}]

  - key: accident
    name: Лебедев Максим Романович
    born: 1992-03-09
    phone: "+79005550125"
    situation: Защита от несчастного случая
    to_try: Заявите о травме или лечении в больнице. Сумму посчитают по таблице из правил.
    states: [in_force]
    contracts:
      - number: ДЕМО-125
        programme: endowment-2
        starts: today-2m-2y
        ends: start+5y-1d
        premium: {amount: 45000, frequency: half_yearly, first_due: start}
        cover:
          survival: 430000
          death: 430000
          accident_death: 1000000
          road_death: 1000000
          accident_disability: 1000000
          injury: 500000
          hospital: 500000
        surrender_values: [0, 60000, 190000, 300000, 410000]
        events: [{date: start, kind: payment, amount: 45000, repeat: 5}]
