# One rule book for twelve income formulas; the contract names one. The source is a scan, and figures marked
# "uncertain" should be confirmed on a clean copy. "Reading" marks our choice where a clause is ambiguous.
id: unified-investment
extends: papers/unified-investment
edition: "1"
title: Выбор стратегии
kind: investment

life:
  first_premium: {clause: "пп. 6.10, 6.14, 7.3", due_date_rolls: true, cover_from: payment}
  # Reading: an instalment paid short is unpaid, and the arrears are the shortfall.
  grace: {clause: п. 6.11, days: 30, after_hospital: true}
  # Reading: an instalment due on the second anniversary belongs to year 3, and converts.
  paid_up: {clause: п. 8.13.2, after_years: 2, needs_agreed_sums: false}
  lapse: {clause: п. 8.13.1, automatic: true}
  # Reading: the floor is tested on the day of termination, and holds on a lapse too. Outside cooling-off
  # such an exit is still a surrender.
  small_contract: {clause: "пп. 3.10, 3.11 приложения 1", below_rub: "1500000.00", single_days: 30, until_instalment: 3}
  maturity: {clause: п. 8.12.1}
  death: {clause: "пп. 8.12.2, 8.12.3"}
  # Reading: the surrender value is paid, here and on a rescission.
  holder_death: {clause: п. 8.12.6}
  termination: {clause: "пп. 8.12.7, 10.3–10.5"}

leaving:
  cooling_off:
    # Reading: 33 days, although 8.14.2 speaks of 14.
    clause: п. 2.12
    length: {days: 33}
    companies: true
    # Reading: a letter counts from dispatch (8.14.5.1, against 8.14.4), for the refund's clock too.
    refund: {clause: "пп. 8.14.2, 8.14.3", ends: dispatch, counted_from_dispatch: true}
  surrender:
    clause: п. 8.12.5
    # Reading: 8.17, not 8.15.5. Signed means sent; received before the month asked for, the day asked for.
    day: {clause: п. 8.17, from_signing: true, or_on_receipt: {clause: п. 8.15.5}}
    value: {clause: п. 8.19.1}

exchange: {clause: "пп. 8.19.3, 11.16, 13.3", contract_rate_only: true}

risks:
  survival: {clause: "пп. 5.1.1, 11.3", outcomes: [survival]}
  annuity: {clause: "пп. 5.1.2, 11.4", outcomes: [survival]}
  death: {clause: "пп. 5.1.3, 11.3", outcomes: [death]}
  accident_death: {clause: "пп. 5.1.4, 2.24.2", outcomes: [death], causes: &accidents [accident, road_accident]}
  road_death: {clause: "пп. 5.1.5, 2.24.3", outcomes: [death], causes: [road_accident]}
  accident_disability: {clause: "пп. 5.1.6, 11.3", outcomes: [disability], causes: *accidents, groups: {1: "1"}, written_as: disability}

claims:
  payees: {clause: п. 11.1}
  # Reading: cover, sums and arrears are those of the day of the event.
  less_arrears: {clause: п. 11.5}
  # Reading: the row of the day of death, with the income that a surrender brings, at the full price.
  uncovered_death: {clause: "пп. 8.12.2, 8.18", returns: value_at_death}

# Reading: for a small contract, 3.4 of appendix 1 replaces 5.3 for death from any cause, and for it alone.
exclusions:
  "5.3.1":
    clause: п. 5.3.1
    label: Война, беспорядки, участие в терроризме
    <<: &general
      risks: [death, accident_death, road_death, accident_disability]
      small_contract_risks: [accident_death, road_death, accident_disability]
  "5.3.2": {clause: п. 5.3.2, label: Умысел, <<: *general}
  "5.3.3": {clause: п. 5.3.3, label: Преступление страхователя или застрахованного, <<: *general}
  "5.3.4": {clause: п. 5.3.4, label: Нахождение под стражей, <<: *general}
  "5.3.5": {clause: п. 5.3.5, label: Военная служба, <<: *general}
  "5.3.6": {clause: п. 5.3.6, label: Полёт не пассажиром регулярного рейса, <<: *general}
  "5.3.7": {clause: п. 5.3.7, label: Профессиональный спорт, <<: *general}
  "5.3.8": {clause: п. 5.3.8, label: Любительский спорт с соревнованиями, <<: *general}
  "5.3.9": {clause: п. 5.3.9, label: Опасные увлечения из перечня, <<: *general}
  "5.3.10": {clause: п. 5.3.10, label: Езда на мототранспорте в мороз, <<: *general}
  "5.3.11": {clause: п. 5.3.11, label: Вождение без прав или передача руля такому водителю, <<: *general}
  "5.3.12": {clause: п. 5.3.12, label: Пьяное вождение или передача руля пьяному, <<: *general}
  "5.3.13": {clause: п. 5.3.13, label: Собственные действия в состоянии опьянения, <<: *general}
  "5.3.14": {clause: п. 5.3.14, label: Болезнь от алкоголя или наркотиков, <<: *general}
  "5.3.15": {clause: п. 5.3.15, label: Скрытая при заключении договора болезнь, <<: *general}
  "5.3.16": {clause: п. 5.3.16, label: "Последствия ВИЧ, кроме преступного заражения", <<: *general}
  "5.3.17": {clause: п. 5.3.17, label: Радиация, <<: *general}
  "5.3.18": {clause: п. 5.3.18, label: Самоубийство в первые два года, <<: *general, within_years: 2, suicide: true}
  "5.3.19": {clause: п. 5.3.19, label: Безвестное отсутствие без объявления умершим, <<: *general}
  "5.3.20": {clause: п. 5.3.20, label: Ложные сведения при заключении договора, <<: *general}
  "5.3.21": {clause: п. 5.3.21, label: Ложные сведения в заявлении о выплате, <<: *general}
  "11.18": {clause: п. 11.18, label: "Ядерный взрыв, военные действия, волнения, забастовки", risks: [death, accident_death, road_death, accident_disability]}
  A3.4.1: {clause: п. 3.4.1 приложения 1, label: Опьянение как прямая причина смерти, <<: &small {risks: [], small_contract_risks: [death]}}
  A3.4.2: {clause: п. 3.4.2 приложения 1, label: Умысел, <<: *small}
  A3.4.3: {clause: п. 3.4.3 приложения 1, label: Самоубийство в первые два года, <<: *small, within_years: 2, suicide: true}
  A3.4.4: {clause: п. 3.4.4 приложения 1, label: Ядерный взрыв или радиация, <<: *small}
  A3.4.5: {clause: п. 3.4.5 приложения 1, label: Военные действия или манёвры, <<: *small}
  A3.4.6: {clause: п. 3.4.6 приложения 1, label: "Гражданская война, волнения, забастовки", <<: *small}

income:
  # Reading: all twelve formulas, although 13.2 lists eight. The fractions of the growth formulas are
  # uncertain: they are rebuilt from fragments and from the lists of variables.
  clause: раздел 13
  formulas:
    growth:
      clause: п. 13.10.5
      <<: &final {paid: at_end, end_rolls_back: true, on_death: true, on_surrender: true, ends_early: true}
      lock_in: true
      switch: true
    basket: {clause: п. 13.11.5, <<: *final, lock_in: true}
    # Reading: earlier income is not netted. It belongs to the annuity of its own date, and nothing is added
    # on death or surrender. After a lock-in, later dates take the locked price (13.6), and staff are asked
    # to check each repeat, because 13.12.4.2 ends the period there.
    periodic: {clause: п. 13.12.5, paid: own_annuity, lock_in: true, switch: true}
    # Reading: a price equal to the barrier is enough, and the first coupon makes up for all earlier dates.
    memory_coupon: {clause: п. 13.13.7, paid: own_annuity, barrier_included: true}
    autocall_note: {clause: п. 13.14.10, paid: own_annuity, barrier_included: true, currency_growth: false}
    # Reading: on the whole contracted premium, as written, even after a conversion or an early end.
    instalments: {clause: п. 13.15.5, <<: *final, lock_in: true, switch: true}
    # Reading: the barriers are fractions of the starting price.
    capped: {clause: п. 13.16.7, <<: *final}
    # Reading: a month counts by its days within the period, and the fund is not rounded on the way.
    managed_fund: {clause: п. 13.17.8, paid: at_end, end_rolls_back: true}
    # Reading: on death the sum insured is paid at once, and the income at the period's end.
    average: {clause: "пп. 13.18.7, 13.18.9", paid: at_end, end_rolls_back: true, on_death: true}
    # Reading: literally, with no "minus one"; paid with a surrender too; "up to" is strictly below.
    shares:
      clause: п. 13.19.5
      <<: *final
      dividends_after_working_days: 2
      delay: {clause: п. 13.19.6, below_rub: "1500000.00", months: 3}
    # Reading: prices are fractions of par; a recorded default counts from its date on.
    bond: {clause: п. 13.20.9, <<: *final, sale_working_days: 7, surrender_factor: "0.9"}
    coupon_bond: {clause: п. 13.21.9, <<: *final, paid: own_annuity, sale_working_days: 7, surrender_factor: "0.9"}
  issuer_default: {clause: п. 13.4.2.1}
  # Reading: growth is tested on the day of sending; a request that fails does not use up the option.
  lock_in: {clause: п. 13.6, after_months: 6, working_days: 5}
  # Reading: the gain before the switch is kept.
  switch: {clause: п. 13.9, least_premium_rub: "1500000.00"}

# Reading: plain "days" are calendar days, and a late claim is never refused automatically.
deadlines:
  first_premium: {who: holder, title: Уплатить единовременную премию, trigger: conclusion, length: {days: 3}, clause: п. 6.8, if_missed: Договор не вступит в силу}
  grace: {who: holder, title: Уплатить просроченный взнос, trigger: due_date, length: {days: 30}, clause: п. 6.11, if_missed: Договор прекратится или станет оплаченным}
  lapse_notice: {who: insurer, title: Сообщить о прекращении договора, trigger: termination, length: {working_days: 10}, clause: п. 8.13.1.3}
  paid_up_notice: {who: insurer, title: Сообщить новые страховые и выкупные суммы, trigger: conversion, length: {working_days: 10}, clause: п. 8.13.2.5}
  cooling_off: {who: holder, title: Отказаться от договора с возвратом премии, trigger: conclusion, length: {days: 33}, clause: п. 2.12, if_missed: Только выкупная сумма}
  cooling_off_refund: {who: insurer, title: Вернуть премию, trigger: receipt, length: {working_days: 10}, clause: п. 8.14.3}
  surrender_payment: &value {who: insurer, title: Выплатить выкупную сумму, trigger: receipt, length: {days: 30}, clause: п. 8.19.2}
  uncovered_death_payment: {<<: *value, trigger: documents}
  holder_takeover: {who: insured, title: Принять обязанности страхователя, trigger: receipt, length: {days: 30}, clause: п. 8.12.6, if_missed: Договор прекратится}
  event_notice: {who: claimant, title: Сообщить о событии, trigger: event, length: {days: 35}, clause: п. 9.2.4}
  claim_filing: {who: claimant, title: Подать заявление о выплате с документами, trigger: event, length: {days: 35}, clause: "пп. 11.7, 11.8", if_missed: Возможен отказ}
  claim_payment:
    who: insurer
    title: Произвести страховую выплату
    trigger: documents
    length: {working_days: 30}
    clause: "пп. 11.12, 11.14"
    pause: {clause: "пп. 11.12, 11.13", for_bank_details: true, ground: "Нет банковских реквизитов; идёт проверка, уголовное дело или суд"}
  deferral_letter: {who: insurer, title: Сообщить об отсрочке решения, trigger: documents, length: {working_days: 10}, clause: п. 11.13}
  refusal_letter: {who: insurer, title: Направить отказ с причинами, trigger: decision, length: {working_days: 3}, clause: п. 9.1.6}
  refusal_evidence: {who: insurer, title: "Выдать документы, на которых основан отказ", trigger: receipt, length: {days: 30}, clause: п. 11.14}
  simple_change: {who: insurer, title: Изменить личные данные или выгодоприобретателей, trigger: receipt, length: {working_days: 1}, clause: п. 14.6}
  addendum: {who: insurer, title: Направить дополнительное соглашение, trigger: receipt, length: {working_days: 15}, clause: п. 14.8.1}
  addendum_return: {who: holder, title: Вернуть подписанное соглашение, trigger: notice, stated: указан в соглашении, clause: п. 14.8.5, if_missed: Заявление аннулируется}
  change_report: {who: holder, title: Сообщить о новых данных или росте риска, trigger: change, stated: сразу, clause: "пп. 9.2.5, 10.1", if_missed: При росте риска возможно расторжение}
  complaint_answer: {who: insurer, title: Ответить на претензию, trigger: receipt, length: {days: 30}, clause: п. 9.4.5.3, if_missed: &next Можно обратиться к финансовому уполномоченному}
  electronic_complaint_answer: {who: insurer, title: "Ответить на претензию по стандартной форме, поданную в 180 дней", trigger: receipt, length: {working_days: 15}, clause: п. 9.4.5.3, if_missed: *next}

filing:
  cancellation: {clause: п. 8.14.1}
  surrender: {clause: п. 8.15.1}
  claim: {clause: "пп. 11.7, 11.11", online: holder_only}
  event_notice: {clause: п. 9.2.4}
  change: {clause: п. 14.1.2}

offers:
  personal_data: {clause: п. 14.5.1, route: notice}
  beneficiaries: {clause: "пп. 3.3.1, 14.5.1", route: notice, insured_consents: true}
  insured: {clause: п. 3.2.3, insured_consents: true}
  holder: {clause: п. 8.12.6, note: После смерти или ликвидации страхователя}
  other: {clause: "пп. 14.4, 14.8"}
  top_up: {clause: п. 6.2, by_contract: true, note: Повышает страховые суммы и не приносит инвестиционного дохода}
  lock_in: {clause: п. 13.6, route: notice, by_contract: true, most_per_term: 1}
  switch: {clause: п. 13.9, route: offer, by_contract: true, most_per_term: 1}
  duplicate: {clause: п. 8.11, route: notice, note: Повторный дубликат платный}

eligibility:
  ages:
    entry: {clause: п. 3.2.1, at: start, least: 18}
    end: {clause: п. 3.2.1, at: end, most: 85}
    disability_end: {clause: п. 3.2.1, at: end, most: 65, risk: accident_disability}
  term: {clause: п. 7.1, least: 2, most: 10}
  premium: {clause: п. 6.7, frequencies: [single, yearly]}
  small_contract:
    clause: пп. 3.2, 3.5, 3.6 приложения 1
    unless_paying_years: 7
    # Reading: full years of age at conclusion; instalments over 10 years reuse the 5-10 column. The last band
    # of each kind has no upper limit. Several decimal commas are restored, and uncertain.
    death_factors:
      instalments:
        5: {30: "8.4", 35: "6.4", 40: "5.3", 45: "4.9", 50: "4.4", 55: "3.9", 60: "3.6", 65: "3.3", 120: "3.1"}
        10: {30: "20.9", 35: "15.0", 40: "12.1", 45: "10.2", 50: "8.2", 55: "6.6", 60: "5.4", 65: "4.7", 120: "4.2"}
      single:
        3: {30: "2.8", 35: "2.1", 40: "1.7", 45: "1.6", 50: "1.4", 55: "1.3", 60: "1.2", 65: "1.1", 120: "1.1"}
        5: {30: "7.3", 35: "5.0", 40: "3.8", 45: "3.3", 50: "2.7", 55: "2.2", 60: "1.7", 65: "1.5", 120: "1.4"}
        10: {30: "8.8", 35: "6.2", 40: "5.0", 45: "4.1", 50: "3.2", 55: "2.5", 60: "2.0", 65: "1.7", 120: "1.5"}
        15: {30: "8.3", 35: "6.3", 40: "5.0", 45: "4.0", 50: "3.1", 55: "2.4", 60: "2.0", 65: "1.7", 120: "1.5"}
        20: {30: "7.8", 35: "5.9", 40: "4.7", 45: "3.7", 50: "2.9", 55: "2.3", 60: "2.0", 65: "1.7", 120: "1.5"}
        120: {30: "7.2", 35: "5.5", 40: "4.3", 45: "3.4", 50: "2.7", 55: "2.2", 60: "1.9", 65: "1.7", 120: "1.5"}
