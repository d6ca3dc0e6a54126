# The insurer has 10 working days to pay, so a history that starts on `today+1wd-10wd` is due next working day.
title: Заявление уже подано
members:
  - key: urgent
    name: Фролов Игорь Семёнович
    born: 1981-08-26
    phone: "+79005550131"
    situation: Срок страховщика истекает
    to_try: Его заявление никто не взял, а срок — следующий рабочий день. Сотрудникам придёт предупреждение.
    states: [cancelled]
    contracts:
      - &cancelled
        number: ДЕМО-131
        programme: with-profits
        starts: today+1wd-10wd-5d
        ends: start+5y-1d
        premium: {amount: 450000, frequency: single, first_due: start}
        cover: {survival: 450000, death: 450000}
        surrender_values: [315000, 337500, 364500, 391500, 423000]
        events: [{date: start, kind: payment, amount: 450000}]
    applications:
      - {kind: exit, state: filed, history: [{on: today+1wd-10wd, do: sign}]}

  - key: missed
    name: Киселёва Наталья Борисовна
    born: 1958-12-12
    phone: "+79005550132"
    situation: Страховщик пропустил срок
    to_try: Её письмо зарегистрировали и не рассмотрели вовремя. Об этом узнает руководитель.
    states: [cancelled]
    contracts: [{<<: *cancelled, number: ДЕМО-132, starts: today-12wd-12d}]
    applications:
      - kind: exit
        state: in_review
        history:
          - {on: today-12wd, do: post, day: today-12wd-6d}
          - {on: today-11wd, do: take}

  - key: asked
    name: Гусев Роман Валерьевич
    born: 1977-02-04
    phone: "+79005550133"
    situation: У страховщика вопрос
    to_try: Ответьте на запрос и приложите документ. Или отзовите заявление и посмотрите, о чём вас предупредят.
    states: [surrendered]
    contracts:
      - &surrendered {<<: *cancelled, number: ДЕМО-133, starts: today-2y-3m}
    applications:
      - kind: exit
        state: waiting
        history:
          - {on: today-3wd, do: sign}
          - {on: today-2wd, do: take}
          - {on: today-1wd, do: ask, day: today+10wd, text: "Пришлите, пожалуйста, фотографию полиса: все страницы."}

  - key: claimed
    name: Данилов Степан Юрьевич
    born: 1967-04-18
    phone: "+79005550137"
    situation: Заявление о выплате без документов
    to_try: Дополните заявление файлами. Затем проверьте их и примите решение от имени специалиста.
    states: [matured]
    contracts:
      - number: ДЕМО-137
        programme: endowment-2
        starts: today-5y-25d
        ends: start+5y-1d
        premium: {amount: 60000, frequency: yearly, first_due: start}
        cover: {survival: 325000, death: 325000}
        surrender_values: [0, 36000, 120000, 204000, 288000]
        events: [{date: start, kind: payment, amount: 60000, repeat: 5}]
    applications:
      - kind: survival-claim
        state: filed
        answers: {event_date: today-5y-25d+5y-1d}
        history: [{on: today-2d, do: sign}]

  - key: approved
    name: Павлова Ксения Олеговна
    born: 1986-06-01
    phone: "+79005550134"
    situation: Одобрено, ждёт выплаты
    to_try: Отметьте выплату от имени специалиста, и ей придёт СМС.
    states: [surrendered]
    contracts: [{<<: *surrendered, number: ДЕМО-134}]
    applications:
      - kind: exit
        state: approved
        history: [{on: today-4wd, do: sign}, {on: today-3wd, do: take}, {on: today-1wd, do: approve}]

  - key: paid
    name: Егоров Виктор Михайлович
    born: 1960-10-19
    phone: "+79005550135"
    situation: Деньги выплачены
    to_try: Посмотрите весь путь заявления и скачайте PDF с печатью и протоколом подписи.
    states: [surrendered]
    contracts: [{<<: *surrendered, number: ДЕМО-135}]
    applications:
      - kind: exit
        state: completed
        history:
          - {on: today-9wd, do: sign}
          - {on: today-8wd, do: take}
          - {on: today-6wd, do: approve}
          - {on: today-4wd, do: pay}

  - key: refused
    name: Макарова Дарья Ильинична
    born: 1994-09-15
    phone: "+79005550136"
    situation: Отказ с причиной
    to_try: Прочитайте причину отказа. Договор продолжает действовать, и заявление можно подать заново.
    states: [in_force]
    contracts: [{<<: *surrendered, number: ДЕМО-136}]
    applications:
      - kind: exit
        state: refused
        history:
          - {on: today-7wd, do: post, day: today-7wd-4d}
          - {on: today-6wd, do: take}
          - on: today-5wd
            do: refuse
            text: Письмо подписано другим человеком, а доверенность не приложена. Подайте заявление сами или пришлите её.
