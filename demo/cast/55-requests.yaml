title: Убытки, жалобы и вопросы
members:
  - key: injured
    name: Ершов Кирилл Антонович
    born: 1984-08-17
    phone: "+79005550151"
    situation: Травма на рассмотрении
    to_try: За лечение в больнице ему уже заплатили — прочитайте акт. Документы о новой травме ждут проверки.
    states: [in_force]
    contracts:
      - number: ДЕМО-151
        programme: endowment-2
        starts: today-10m-1y
        ends: start+5y-1d
        premium: {amount: 90000, frequency: yearly, first_due: start}
        cover: {survival: 430000, death: 430000, accident_death: 1000000, injury: 500000, hospital: 500000}
        surrender_values: [0, 60000, 190000, 300000, 410000]
        events: [{date: start, kind: payment, amount: 90000, repeat: 2}]
    applications:
      - kind: claim
        state: completed
        answers: {outcome: hospital, event_date: today-18wd-20d, cause: accident, days: 14}
        history:
          - {on: today-18wd, do: sign}
          - {on: today-17wd, do: take, by: claims}
          - {on: today-16wd, do: accept_papers, by: claims}
          - {on: today-13wd, do: approve, by: claims}
          - {on: today-12wd, do: export, by: finance}
          - {on: today-11wd, do: pay, by: finance}
      - kind: claim
        state: in_review
        answers:
          outcome: injury
          event_date: today-2wd-6d
          cause: accident
          description: Поскользнулся у подъезда, перелом лучевой кости.
        has_scans: true
        history:
          - {on: today-2wd, do: sign}
          - {on: today-1wd, do: take, by: claims}
          - {on: today-1wd, do: note, by: claims, text: Просил звонить после 18 часов.}

  - key: complained
    name: Уварова Галина Степановна
    born: 1966-05-09
    phone: "+79005550152"
    situation: Жалоба и вопрос
    to_try: Откройте «Обращения». На один вопрос ей ответили, а другой вопрос и жалоба ждут сотрудников.
    states: [in_force]
    contracts:
      - &savings
        number: ДЕМО-152
        programme: endowment-2
        starts: today-5m-2y
        ends: start+7y-1d
        premium: {amount: 60000, frequency: yearly, first_due: start}
        cover: {survival: 450000, death: 450000}
        surrender_values: [0, 38000, 128000, 195000, 270000, 352000, 435000]
        events: [{date: start, kind: payment, amount: 60000, repeat: 3}]
    questions:
      - on: today-8wd
        text: Когда платить следующий взнос?
        answer: Здравствуйте, Галина Степановна! День и сумма взноса указаны на странице договора. Мы напомним о нём заранее.
      - {on: today-1wd, text: "Как получить справку для налогового вычета?"}
    applications:
      - kind: complaint
        state: in_review
        answers:
          what: Три дня не могла дозвониться до офиса, а обещанного обратного звонка так и не было.
          wanted: Объясните, почему мне не перезвонили.
        history: [{on: today-3wd, do: sign}, {on: today-2wd, do: take, by: contracts}]

  - key: changing
    name: Лазарев Пётр Данилович
    born: 1971-10-02
    phone: "+79005550153"
    situation: Меняет выгодоприобретателей
    to_try: Одобрите заявление от имени специалиста и найдите новых получателей в договоре.
    states: [in_force]
    contracts: [{<<: *savings, number: ДЕМО-153}]
    applications:
      - kind: beneficiaries
        state: filed
        answers: {name_1: Лазарева Нина Петровна, born_1: 1998-04-12}
        history: [{on: today-1wd, do: sign}]

  - key: unreachable
    name: Носов Егор Тимофеевич
    born: 1965-03-14
    phone: ""
    activated: false
    situation: Нет ни телефона, ни почты
    to_try: Он пропустил взнос, а сообщить ему некуда. Поддержка увидит недоставленное уведомление.
    states: [in_grace]
    contracts: [{<<: *savings, number: ДЕМО-154, starts: today-2d-3y}]
