title: Другие программы
members:
  - key: investor
    name: Романов Глеб Аркадьевич
    born: 1974-04-06
    phone: "+79005550141"
    situation: Купоны по корзине акций
    to_try: Посмотрите купоны с памятью. От второго, свежего договора можно отказаться только на бумаге — кабинет заполнит бланк.
    states: [in_force, in_force]
    contracts:
      - &investor
        number: ДЕМО-141
        programme: investor-6.1
        starts: today-2y-4m
        concluded: start-1d
        ends: start+5y-1d
        premium: {amount: 800000, frequency: single, first_due: start-1d}
        cover: {survival: 800000, death: 800000, accident_death: 800000}
        surrender_values: [520000, 568000, 620000, 676000, 736000]
        income:
          - assets: [Образец Энерго, Образец Телеком]
            participation: 0.8
            dates: [start+1y-7d, start+2y-7d, start+3y-7d, start+4y-7d, start+5y-7d]
        events: [{date: start-1d, kind: payment, amount: 800000}]
      - {<<: *investor, number: ДЕМО-142, starts: today-2d}

  - key: investment
    name: Власова Марина Геннадьевна
    born: 1980-11-24
    phone: "+79005550143"
    situation: Три инвестиционных договора
    to_try: Сравните доход от роста индекса, ежегодные купоны и стратегию с фиксацией дохода.
    states: [in_force, in_force, in_force]
    contracts:
      - number: ДЕМО-143
        programme: investment-1
        starts: today-3y-2m
        ends: start+5y-1d
        premium: {amount: 500000, frequency: single, first_due: start}
        cover: {survival: 500000}
        income: [{formula: growth, assets: [Индекс Образец], participation: 0.65, dates: [start+5y-1d]}]
        events:
          - {date: start, kind: payment, amount: 500000}
          - {date: today-10d, kind: option_value, amount: 74300}
      - number: ДЕМО-144
        programme: investment-2
        starts: today-2y-5m
        ends: start+5y-1d
        premium: {amount: 700000, frequency: single, first_due: start}
        cover: {survival: 700000}
        income:
          - formula: memory_coupon
            assets: [Образец Энерго]
            coupon: 0.08
            dates: [start+1y, start+2y, start+3y, start+4y, start+5y-1d]
        events: [{date: start, kind: payment, amount: 700000}]
      - number: ДЕМО-145
        programme: unified-investment
        starts: today-1y-7m
        ends: start+5y-1d
        premium: {amount: 1600000, frequency: single, first_due: start}
        cover: {survival: 1600000, death: 1600000}
        surrender_values: [1120000, 1216000, 1312000, 1408000, 1520000]
        income: [{formula: growth, assets: [Индекс Образец], participation: 0.8, dates: [start+5y-2d]}]
        terms: {lock_in: true, switch: true, top_ups: true}
        events: [{date: start, kind: payment, amount: 1600000}]

  - key: currency
    name: Шубин Лев Эдуардович
    born: 1969-01-28
    phone: "+79005550146"
    situation: Договор в долларах
    to_try: Суммы указаны в долларах, а выплата идёт в рублях по курсу договора. Откройте расчёт расторжения.
    states: [in_force]
    contracts:
      # The rate is the contract's own: an invented official rate could one day price a real payout.
      - number: ДЕМО-146
        programme: with-profits
        currency: USD
        fixed_rate: 85.5
        starts: today-1y-4m
        ends: start+5y-1d
        premium: {amount: 20000, frequency: single, first_due: start}
        cover: {survival: 21000, death: 21000}
        surrender_values: [15000, 16000, 17200, 18400, 19800]
        events: [{date: start, kind: payment, amount: 20000, amount_rub: 1710000}]

  - key: family
    name: Титова Юлия Константиновна
    born: 1987-07-13
    phone: "+79005550147"
    situation: Накопления с защитой здоровья
    to_try: Ежемесячные взносы, объявленный доход, инвалидность и критические заболевания. Посмотрите, что покрыто.
    states: [in_force]
    contracts:
      - number: ДЕМО-147
        programme: endowment-1
        starts: today-15d-30m
        ends: start+8y-1d
        beneficiaries: [{name: Титов Олег Петрович, born: 1985-03-02}]
        premium: {amount: 10000, frequency: monthly, first_due: start}
        cover: {survival: 950000, death: 950000, waiver: true, disability: 700000, critical_illness: 700000, injury: 300000}
        surrender_values: [0, 70000, 230000, 350000, 480000, 620000, 770000, 930000]
        events:
          - {date: start, kind: payment, amount: 10000, repeat: 31}
          - {date: start+2y+1m, kind: bonus, amount: 6210.40}

  - key: saver
    name: Жуков Антон Евгеньевич
    born: 1978-05-30
    phone: "+79005550148"
    situation: Копит на пенсию
    to_try: Посмотрите, когда начнётся пенсия и сколько дадут за договор сегодня.
    states: [in_force]
    contracts:
      - number: ДЕМО-148
        programme: pension
        starts: today-4y-1m
        ends: start+25y-1d
        premium: {amount: 24000, frequency: quarterly, first_due: start, last_due: start+15y-3m}
        cover: {pension: 216000, death: premiums_due}
        pension: {first: start+15y, frequency: monthly, years: 10}
        terms: {surrender: &nine-tenths {method: reserve_share, share: 0.9}}
        events:
          - {date: start, kind: payment, amount: 24000, repeat: 17}
          - {date: start+4y, kind: reserve, amount: 402000}

  - key: pensioner
    name: Корнеева Зинаида Павловна
    born: 1959-02-08
    phone: "+79005550149"
    situation: Получает пенсию
    to_try: Посмотрите график выплат и день, к которому нужно подтвердить дожитие.
    states: [paying_pension]
    contracts:
      - number: ДЕМО-149
        programme: pension
        starts: today-20d-6y-3m
        premium: {amount: 1800000, frequency: single, first_due: start}
        cover: {pension: 180000, death: premiums_due}
        pension: {first: start+5y, frequency: monthly}
        terms: {surrender: *nine-tenths}
        events:
          - {date: start, kind: payment, amount: 1800000}
          - {date: start+5y, kind: proof_of_life}
          - {date: start+6y, kind: proof_of_life}
          - {date: start+6y, kind: reserve, amount: 1950000}
