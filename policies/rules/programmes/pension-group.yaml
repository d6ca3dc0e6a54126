# The pension rules with the terms of their sample group contract. One record is one member.
id: pension-group
extends: [base/pension, papers/pension-group]
title: Корпоративная пенсия

life:
  first_premium: {clause: "пп. 7.1, 7.4 коллективного договора", has_grace: false}
  grace: {clause: п. 8.3 коллективного договора, days: 62}

leaving:
  surrender:
    # Reading: the contract's bar prevails over 5.31 and 6.1.5.
    in_payout: {clause: п. 10.1.4 коллективного договора, allowed: false}

risks:
  waiver:
    waiver: {clause: п. 12.6 коллективного договора, starts: month_after_event, holder_is_insured: false, not_with: []}

claims:
  uncovered_death: {clause: п. 13.3 коллективного договора}

# Reading: the contract's own list replaces that of the rules. A finding may cite a whole list, 5.2 or 13.1.
exclusions:
  "5.2":
    clause: п. 5.2 коллективного договора
    label: Обстоятельство из перечня исключений
    risks: &harm [death, accident_death, disability, accident_disability, critical_illness, hospital, waiver]
  "5.2.1": {clause: п. 5.2.1 коллективного договора, label: Отравление алкоголем или наркотиками, risks: *harm}
  "5.2.2": {clause: п. 5.2.2 коллективного договора, label: "Вождение без прав или в опьянении, передача руля", risks: *harm}
  "5.2.3": {clause: п. 5.2.3 коллективного договора, label: Полёт не лицензированным рейсом, risks: *harm}
  "5.2.4": {clause: п. 5.2.4 коллективного договора, label: ВИЧ в первый год, risks: *harm, within_years: 1}
  "5.2.5": {clause: п. 5.2.5 коллективного договора, label: Психическая болезнь или эпилепсия не от несчастного случая, risks: *harm}
  "5.2.6": {clause: п. 5.2.6 коллективного договора, label: Тяжёлая болезнь из перечня в первый год, risks: *harm, within_years: 1}
  "5.2.7": {clause: п. 5.2.7 коллективного договора, label: Беременность и роды в первый год, risks: *harm, within_years: 1}
  "13.1": {clause: п. 13.1 коллективного договора, label: Основание для освобождения от выплаты, risks: *harm}
  "13.1.1": {clause: п. 13.1.1 коллективного договора, label: Умысел застрахованного или получателя, risks: *harm}
  "13.1.2":
    clause: п. 13.1.2 коллективного договора
    label: Самоубийство в первые два года или его попытка
    risks: *harm
    within_years: 2
    years_limit_death_only: true
    suicide: true
  "13.1.3": {clause: п. 13.1.3 коллективного договора, label: Ядерный взрыв или радиация, risks: *harm}
  "13.1.4": {clause: п. 13.1.4 коллективного договора, label: "Война, волнения, забастовки", risks: *harm}

bonus: {clause: п. 12.1 коллективного договора}

pensions:
  guarantee: {clause: п. 12.5 коллективного договора}
  disability: {clause: п. 12.6 коллективного договора, stops_at_that_age: true, resumes: false}
  proof_of_life: {clause: п. 12.3 коллективного договора, on_request: true, within_years: 3}

deadlines:
  grace: {stated: null, length: {days: 62}, clause: п. 8.3 коллективного договора}
  event_notice: {clause: п. 11.1.5 коллективного договора}
  # Reading: the 15 days limit both the decision and the payment.
  claim_decision: {length: {days: 15}, clause: п. 11.3.1 коллективного договора}
  claim_payment:
    trigger: documents
    length: {days: 15}
    clause: п. 11.3.1 коллективного договора
    pause: {clause: "пп. 6.3.5, 6.3.6", ground: Экспертиза или расследование}
    extension: {clause: п. 6.3.4, length: {working_days: 45}, ground: Проверка сомнительных документов}
  proof_of_life: {title: Подтвердить дожитие или инвалидность, trigger: suspension, stated: null, length: {years: 3}, clause: "пп. 12.3, 12.6 коллективного договора", if_missed: Выплаты не возобновятся}
  payout_form_change: {who: insured, title: Изменить форму выплаты, trigger: planned_date, length: {days: 30}, before: true, clause: п. 12.3 коллективного договора}
  leavers_report: {who: holder, title: Сообщить о выбывших работниках, trigger: due_date, length: {days: 7}, before: true, clause: п. 10.1.5 коллективного договора}

offers:
  payout_form: {clause: п. 12.3 коллективного договора}
