# The general life rules that both the endowment and the investment conditions rest on.
id: base/general-rules
abstract: true
edition: "2021-03-03"

life:
  holder_death: {clause: п. 5.21.7 общих правил}

leaving:
  cooling_off:
    length: {days: 14}
    # Reading: a full refund from the day of conclusion, not the pro-rata one that the general rules allow
    # (5.28); sending in time is enough; individuals only (5.26).
    refund: {ends: conclusion}

deadlines:
  policy_delivery: {who: insurer, title: Выдать полис, trigger: payment, length: {days: 5}, clause: п. 6.4.2 общих правил}
  cooling_off: {who: holder, title: Отказаться от договора с возвратом взноса, trigger: conclusion, length: {days: 14}, clause: п. 5.26 общих правил, if_missed: Только выкупная сумма}
  cooling_off_refund: {who: insurer, title: Вернуть взнос, trigger: receipt, length: {working_days: 10}, clause: п. 5.30 общих правил}
  surrender_payment: {who: insurer, title: Выплатить выкупную сумму, trigger: documents, length: {working_days: 10}, clause: п. 5.25 общих правил}
  uncovered_death_payment: {who: insurer, title: Выплатить выкупную сумму, trigger: documents, length: {working_days: 10}, clause: п. 5.25 общих правил}
  agreed_termination_notice: {who: either, title: Предложить расторжение по соглашению, trigger: planned_date, length: {days: 30}, before: true, clause: п. 5.21.6 общих правил}
  personal_data_refresh: {who: holder, title: Подтвердить личные данные, trigger: anniversary, length: {days: 60}, before: true, clause: п. 6.2.7 общих правил}
  change_report: {who: holder, title: Сообщить о новых документах или адресе, trigger: change, stated: сразу, clause: п. 6.2.6 общих правил, if_missed: Письма на прежний адрес считаются полученными}
  personal_data_erasure: {who: insurer, title: Уничтожить персональные данные, trigger: termination, length: {years: 10}, clause: п. 6.4.4 общих правил}

filing:
  cancellation: &online {clause: п. 5.31 общих правил}
  surrender: *online
  claim: *online
  event_notice: *online
  change: *online
