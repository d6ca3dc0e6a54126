title: Взносы в рассрочку
members:
  - key: due-soon
    name: Ахметова Әлия Маратовна
    born: 1988-02-19
    phone: "+79005550111"
    situation: Взнос через неделю
    to_try: Напоминание придёт во «Входящие» само. Посмотрите график взносов и выберите в профиле, куда писать.
    states: [in_force]
    contracts:
      - &endowment
        number: ДЕМО-111
        programme: endowment-2
        starts: today+7d-3y
        ends: start+7y-1d
        premium: {amount: 80000, frequency: yearly, first_due: start}
        cover: {survival: 600000, death: 600000}
        surrender_values: [0, 50000, 170000, 260000, 360000, 470000, 580000]
        events: [&three-paid {date: start, kind: payment, amount: 80000, repeat: 3}]

  - key: in-grace
    name: Козлов Артём Игоревич
    born: 1983-12-05
    phone: "+79005550112"
    situation: Льготный период
    to_try: Взнос просрочен, но защита действует. Внесите платёж от имени специалиста, и долг исчезнет.
    states: [in_grace]
    contracts:
      - <<: *endowment
        number: ДЕМО-112
        starts: today-12d-3y
        paid_up_cover: &reduced
          - {from: start+2y, cover: {survival: 150000, death: 150000}}
          - {from: start+3y, cover: {survival: 235000, death: 235000}}
          - {from: start+4y, cover: {survival: 320000, death: 320000}}

  - key: overdue
    name: Морозова Светлана Юрьевна
    born: 1979-04-23
    phone: "+79005550113"
    situation: Льготный период истёк
    to_try: Страховщик потребовал погасить долг. Посмотрите, до какого дня и что будет потом.
    states: [overdue]
    contracts:
      - <<: *endowment
        number: ДЕМО-113
        starts: today-55d-3y
        events: [*three-paid, {date: today-4d, kind: arrears_notice, until: today+26d}]

  - key: paid-up
    name: Белов Николай Фёдорович
    born: 1972-07-30
    phone: "+79005550114"
    situation: Оплаченный договор
    to_try: Он перестал платить, и договор действует с уменьшенными суммами. Посмотрите, что осталось от защиты.
    states: [paid_up]
    contracts: [{<<: *endowment, number: ДЕМО-114, starts: today-5m-3y, paid_up_cover: *reduced}]

  - key: lapsed
    name: Зайцева Ольга Викторовна
    born: 1985-10-11
    phone: "+79005550115"
    situation: Прекращён из-за неуплаты
    to_try: Проследите по истории договора путь от пропущенного взноса до прекращения.
    states: [lapsed]
    contracts:
      - <<: *endowment
        number: ДЕМО-115
        starts: today-5m-3y
        events: [*three-paid, {date: today-3m, kind: arrears_notice, until: today-2m}]
