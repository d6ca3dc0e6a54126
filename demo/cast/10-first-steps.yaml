title: С чего начать
members:
  - key: newcomer
    name: Ёлкина Анна Петровна
    born: 1961-03-27
    phone: "+79005550101"
    activated: false
    situation: Ещё не подключила кабинет
    to_try: Подключите кабинет по номеру договора и дате рождения. Код придёт во «Входящие».
    states: [in_force]
    contracts:
      - number: ДЕМО-101
        programme: with-profits
        starts: today-3d
        ends: start+5y-1d
        premium: {amount: 600000, frequency: single, first_due: start}
        cover: {survival: 600000, death: 600000}
        surrender_values: &five-years
          - {from: start, amount: 420000}
          - {from: start+1y, amount: 450000}
          - {from: start+2y, amount: 486000}
          - {from: start+3y, amount: 522000}
          - {from: start+4y, amount: 564000}
        events: [{date: start, kind: payment, amount: 600000}]

  - key: cooling-off
    name: Семёнов Борис Ильич
    born: 1975-11-02
    phone: "+79005550102"
    situation: Период охлаждения
    to_try: Откажитесь от договора, подписав заявление кодом из СМС, — взнос вернётся целиком.
    states: [in_force]
    contracts:
      - number: ДЕМО-102
        programme: with-profits
        starts: today-3d
        ends: start+5y-1d
        premium: {amount: 600000, frequency: single, first_due: start}
        cover: {survival: 600000, death: 600000}
        surrender_values: *five-years
        events: [{date: start, kind: payment, amount: 600000}]
