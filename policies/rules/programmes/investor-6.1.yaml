# A single premium and a memory coupon that is paid only on survival. "Reading" marks our choice where a
# clause is ambiguous.
id: investor-6.1
extends: papers/investor
edition: "6.1"
title: Купонный капитал
kind: investment

life:
  # Reading: "simultaneously" in 7.4 means once.
  first_premium: {clause: "пп. 6.2, 7.4, 7.5", cover_from: day_after_payment, term_waits_for_cover: true}
  lapse: {clause: п. 7.5}
  maturity: {clause: п. 12.1.1}
  death: {clause: "пп. 12.1.2, 12.1.3"}
  holder_death: {clause: "пп. 12.1.4, 12.3"}
  termination: {clause: раздел 12}

leaving:
  cooling_off:
    # Reading: a letter is in time if it is sent by day 14; the refund still runs from receipt.
    clause: п. 6.3
    length: {days: 14}
    companies: true
    refund: {clause: п. 12.8, ends: conclusion}
  surrender:
    clause: п. 12.2.2
    day: {clause: п. 12.2.2, at_midnight_before: true}
    # Reading: "within the reserve" is the row of the contract's table for the day of termination.
    value: {clause: п. 12.2.2}

exchange: {clause: "пп. 11.11, 12.7", claim_at_payment_day_rate: true, surrender_at_payment_day_rate: true}

risks:
  # Reading: each survival date pays its own amount, and the last day the whole sum.
  survival: {clause: "пп. 3.1.1.1, 9.1", outcomes: [survival]}
  death: {clause: "пп. 3.1.1.2, 9.2", outcomes: [death]}
  # Reading: the year after the accident includes its anniversary.
  accident_death: {clause: "пп. 3.1.3, 9.2, 9.3", outcomes: [death], causes: [accident, road_accident], tail: {clause: п. 3.3, months: 12}}

claims:
  payees: {clause: "пп. 1.3, 11.12, 11.13"}
  uncovered_death: {clause: "пп. 12.4, 12.5", returns: value_at_death, to: beneficiaries_of_holder}

exclusions:
  "4.3.1": {clause: п. 4.3.1, label: Умысел, risks: &deaths [death, accident_death]}
  "4.3.2": {clause: п. 4.3.2, label: Преступление застрахованного, risks: *deaths}
  "4.3.3": {clause: п. 4.3.3, label: Нахождение под стражей, risks: *deaths}
  # Reading: policy years 1 and 2, with no finding by staff; a suicide is never an accident.
  "4.3.4": {clause: п. 4.3.4, label: Самоубийство в первые два года, risks: *deaths, within_years: 2, suicide: true}
  "4.4.1": {clause: п. 4.4.1, label: "Опьянение, если оно стало причиной", risks: &accident [accident_death]}
  "4.4.2": {clause: п. 4.4.2, label: Вождение без прав, risks: *accident}
  "4.4.3": {clause: п. 4.4.3, label: Пьяное вождение, risks: *accident}
  "4.4.4": {clause: п. 4.4.4, label: Военные действия, risks: *accident}
  "4.4.5": {clause: п. 4.4.5, label: Полёт не пассажиром, risks: *accident}
  "4.4.6": {clause: п. 4.4.6, label: Профессиональный или опасный спорт, risks: *accident}
  "4.4.7": {clause: п. 4.4.7, label: Авто- и мотогонки, risks: *accident}
  "4.4.8": {clause: п. 4.4.8, label: Последствия лечения, risks: *accident}
  "4.4.9": {clause: п. 4.4.9, label: Радиация, risks: *accident}
  "4.4.10": {clause: п. 4.4.10, label: Психическое расстройство, risks: *accident}
  "4.4.11": {clause: п. 4.4.11, label: Приступ или припадок, risks: *accident}
  "4.4.12": {clause: п. 4.4.12, label: Прежняя болезнь или травма, risks: *accident}

income:
  clause: "пп. 10.1, 10.5"
  default: memory_coupon
  formulas:
    # Reading: the annex's undefined reference price is each share's starting price.
    memory_coupon:
      clause: пп. 2–4 приложения о дополнительной сумме
      paid: next_survival
      coupon: "0.10"
      barriers: ["1", "1", "1", "0.95", "0.90"]
      nets_earlier_coupons: true
      currency_growth: false

deadlines:
  cooling_off: {who: holder, title: Аннулировать договор, trigger: conclusion, length: {days: 14}, clause: п. 6.3, if_missed: Только выкупная сумма}
  cooling_off_refund: {who: insurer, title: Вернуть премию, trigger: receipt, length: {working_days: 10}, clause: п. 12.8}
  # Reading: plain "days" are calendar days.
  surrender_payment: &value {who: insurer, title: Выплатить выкупную сумму, trigger: termination, length: {days: 60}, clause: п. 12.7}
  uncovered_death_payment: *value
  event_notice: {who: claimant, title: Сообщить о событии, trigger: learning, length: {days: 35}, clause: "пп. 8.2.4, 11.2"}
  claim_filing: {who: claimant, title: Подать заявление о выплате, trigger: event, length: {years: 3}, clause: п. 11.18}
  missing_papers_list: {who: insurer, title: "Сообщить, каких документов не хватает", trigger: finding, length: {working_days: 15}, clause: п. 11.7}
  # Reading: "from the day after" makes that day day 1.
  claim_decision: {who: insurer, title: Принять решение о выплате, trigger: documents, length: {days: 60}, clause: п. 11.8}
  deferral_letter: {who: insurer, title: Сообщить об отсрочке решения, trigger: decision, length: {working_days: 10}, clause: п. 11.8}
  refusal_letter: {who: insurer, title: Направить отказ с причинами, trigger: decision, length: {working_days: 3}, clause: п. 11.8}
  claim_payment:
    who: insurer
    title: Произвести страховую выплату
    trigger: decision
    length: {working_days: 20}
    clause: п. 11.11
    pause: {clause: п. 11.10, for_bank_details: true, ground: Нет банковских реквизитов}
  personal_data_refresh: {who: holder, title: Подтвердить личные данные, trigger: confirmation, length: {years: 1}, clause: п. 8.2.3}

# Reading: 5.9 both excludes and allows termination online. Changes, surrender and the notice go online;
# annulment and the claim only where the contract says so.
filing:
  cancellation: {clause: "пп. 5.9, 6.3", online: by_contract, void_online: true}
  surrender: {clause: п. 5.9}
  claim: {clause: п. 5.9, online: by_contract}
  event_notice: {clause: "пп. 5.9, 11.2"}
  change: {clause: п. 5.9}

offers:
  personal_data: {clause: "пп. 5.9, 8.2.3", route: notice}
  beneficiaries: {clause: "п. 5.9; ст. 956 ГК РФ", route: notice, insured_consents: true}
  holder: {clause: п. 12.1.4, note: После смерти или ликвидации страхователя}
  other: {clause: п. 5.9}

eligibility:
  ages:
    entry: {clause: п. 4.1.1, at: conclusion, least: 18, most: 77}
  premium: {clause: п. 7.4, frequencies: [single]}
