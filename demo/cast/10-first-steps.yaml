title: С чего начать
members:
  - key: newcomer
    name: Ёлкина Анна Петровна
    born: 1961-03-27
    phone: "+79005550101"
    activated: false
    situation: Кабинет ещё не подключён
    to_try: Подключите его по коду из «Входящих». В кабинете будут свежий договор и выплата по старому.
    states: [in_force, matured]
    contracts:
      - &fresh
        number: ДЕМО-101
        programme: with-profits
        starts: today-3d
        ends: start+5y-1d
        premium: {amount: 600000, frequency: single, first_due: start}
        cover: {survival: 600000, death: 600000}
        surrender_values: [420000, 450000, 486000, 522000, 564000]
        events: [{date: start, kind: payment, amount: 600000}]
      - number: ДЕМО-100
        programme: endowment-2
        starts: today-5y-12d
        ends: start+5y-1d
        premium: {amount: 50000, frequency: yearly, first_due: start}
        cover: {survival: 270000, death: 270000}
        surrender_values: [0, 30000, 100000, 170000, 240000]
        events: [{date: start, kind: payment, amount: 50000, repeat: 5}]

  - key: cooling-off
    name: Семёнов Борис Ильич
    born: 1975-11-02
    phone: "+79005550102"
    situation: Период охлаждения
    to_try: Откажитесь от договора и подпишите заявление кодом из СМС. Взнос вернётся целиком.
    states: [in_force]
    contracts: [{<<: *fresh, number: ДЕМО-102}]

  - key: last-day
    name: Тарасова Ирина Львовна
    born: 1968-06-14
    phone: "+79005550103"
    situation: Охлаждение вот-вот закончится
    to_try: Остались считаные рабочие дни, чтобы вернуть два миллиона. Потом за договор дадут только 70 % взноса.
    states: [in_force]
    contracts:
      # The premium is too large for the statutory 30 days, so the rule book's 14 apply.
      - <<: *fresh
        number: ДЕМО-103
        starts: today-13d
        premium: {amount: 2000000, frequency: single, first_due: start}
        cover: {survival: 2000000, death: 2000000}
        surrender_values: [1400000, 1500000, 1620000, 1740000, 1880000]
        events: [{date: start, kind: payment, amount: 2000000}]

  - key: annuity
    name: Волков Дмитрий Олегович
    born: 1970-09-08
    phone: "+79005550104"
    situation: Доход, аннуитет и заём
    to_try: Заявите об аннуитете, который ждёт выплаты. В расчёте расторжения видны долг по займу и выгода от ожидания.
    states: [in_force]
    contracts:
      - number: ДЕМО-104
        programme: with-profits
        starts: today+20d-3y
        ends: start+5y-1d
        premium: {amount: 1000000, frequency: single, first_due: start}
        cover: {survival: 1000000, death: 1000000, accident_death: 1000000}
        surrender_values: [700000, 750000, 810000, 870000, 940000]
        survival_dates:
          - {date: start+11m, amount: 20000}
          - {date: start+23m, amount: 20000}
          - {date: start+35m, amount: 20000}
          - {date: start+47m, amount: 20000}
        income:
          - {assets: [Индекс Образец], participation: 0.4, dates: [start+35m, start+47m]}
        terms: {loans: true}
        events:
          - {date: start, kind: payment, amount: 1000000}
          - {date: start+11m+9d, kind: benefit, risk: annuity, amount: 20000, event_date: start+11m}
          - {date: start+23m+9d, kind: benefit, risk: annuity, amount: 20000, event_date: start+23m}
          - {date: today-5m, kind: loan, amount: 200000, rate: 0.12, until: today+7m}
          - {date: today-2m, kind: loan_repayment, amount: 50000}
