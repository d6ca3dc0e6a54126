# A single premium, an annuity, participation income and a loan. "Reading" marks our choice where a
# clause is ambiguous.
id: with-profits
extends: papers/with-profits
edition: "2019-04-10"
title: Капитал и рента
kind: investment

life:
  # Reading: 6.3 means one payment, although 7.1.7 and 11.2 mention instalments.
  first_premium: {clause: "пп. 5.8, 5.9"}
  lapse: {clause: п. 5.9}
  maturity: {clause: "пп. 5.7, 5.10"}
  # Reading: the contract shows as ended from the day of death, while the claim is still open; once the
  # benefit is paid, that day is its end.
  death: {clause: "пп. 10.1.1, 10.1.2", days_after_payout: 0}
  holder_death: {clause: п. 10.1.3}
  termination: {clause: "пп. 10.1.5, 13.4"}

leaving:
  cooling_off:
    # Reading: the day of conclusion is not counted; day 14 moves off a day off, the eve of cover does not.
    clause: п. 1.5
    length: {days: 14}
    until_cover_starts: true
    companies: true
    refund: {clause: "пп. 10.5, 10.7", ends: dispatch}
  surrender:
    clause: п. 10.1.4
    # Reading: the day of receipt, or the day asked for, moved into the 30 days that the insurer has.
    day: {clause: п. 10.2.3, latest_days: 30}
    # Reading: a contract with no table may still be surrendered, for nothing (11.1).
    value: {clause: п. 11.2, nil_without_table: true, less_arrears: true}

exchange: {clause: "пп. 8.8.1, 11.4, 12.7", contract_rate_only: true}

risks:
  survival: {clause: "пп. 3.1.1, 8.1", outcomes: [survival]}
  # Reading: 8.2 gives no size, so the contract's schedule does. An annuity lowers no other sum.
  annuity: {clause: "пп. 3.1.2, 8.2", outcomes: [survival]}
  death: {clause: "пп. 3.1.3, 8.1", outcomes: [death]}
  # Reading: accident and death must both fall within cover, however far apart.
  accident_death: {clause: "пп. 3.1.4, 1.18, 8.1", outcomes: [death], causes: [accident, road_accident]}

claims:
  payees: {clause: "пп. 2.3, 2.9", survival_to_beneficiaries: true}
  # Reading: the surrender value on the day of the claim act, less the loan debt, with no income.
  uncovered_death: {clause: "пп. 10.1.2, 10.3, 11.3", returns: value_at_decision}

exclusions:
  "4.1.1": {clause: п. 4.1.1, label: "Война, беспорядки, участие в терроризме", risks: &deaths [death, accident_death]}
  "4.1.2": {clause: п. 4.1.2, label: "Умысел страхователя, застрахованного или получателя", risks: *deaths}
  "4.1.3": {clause: п. 4.1.3, label: Преступление страхователя или застрахованного, risks: *deaths}
  "4.1.4": {clause: п. 4.1.4, label: Нахождение под стражей, risks: *deaths}
  "4.1.5": {clause: п. 4.1.5, label: Военная служба или сборы, risks: *deaths}
  "4.1.6": {clause: п. 4.1.6, label: Полёт не пассажиром регулярного рейса, risks: *deaths}
  "4.1.7": {clause: п. 4.1.7, label: Профессиональный спорт, risks: *deaths}
  "4.1.8": {clause: п. 4.1.8, label: Регулярный любительский спорт с соревнованиями, risks: *deaths}
  "4.1.9": {clause: п. 4.1.9, label: Опасные увлечения из перечня, risks: *deaths}
  "4.1.10": {clause: п. 4.1.10, label: Езда на мототранспорте в мороз, risks: *deaths}
  "4.1.11": {clause: п. 4.1.11, label: Вождение без прав или передача руля такому водителю, risks: *deaths}
  "4.1.12": {clause: п. 4.1.12, label: Пьяное вождение или передача руля пьяному, risks: *deaths}
  "4.1.13": {clause: п. 4.1.13, label: Собственные действия в состоянии опьянения, risks: *deaths}
  "4.1.14": {clause: п. 4.1.14, label: Болезнь или отравление от алкоголя или наркотиков, risks: *deaths}
  "4.1.15": {clause: п. 4.1.15, label: Скрытая при заключении договора болезнь, risks: *deaths}
  "4.1.16": {clause: п. 4.1.16, label: "Последствия ВИЧ, кроме преступного заражения", risks: *deaths}
  "4.1.17": {clause: п. 4.1.17, label: Радиация, risks: *deaths}
  # Reading: policy years 1 and 2, with no finding by staff; a suicide is never an accident.
  "4.1.18": {clause: п. 4.1.18, label: Самоубийство в первые два года, risks: *deaths, within_years: 2, suicide: true}
  "4.1.19": {clause: п. 4.1.19, label: Безвестное отсутствие без объявления умершим, risks: *deaths}
  "4.1.20": {clause: п. 4.1.20, label: Ложные сведения при заключении договора, risks: *deaths}
  "4.1.21": {clause: п. 4.1.21, label: Ложные сведения в заявлении о выплате, risks: *deaths}
  "8.11": {clause: п. 8.11, label: "Ядерный взрыв, военные действия, волнения, забастовки", risks: *deaths}

income:
  clause: раздел 12
  formulas:
    # Reading: every date is measured from the start of cover, prices and rates alike, and earlier income
    # is not netted. Income calculated and not yet paid also goes with a surrender (10.2.2.2).
    growth: {clause: п. 12.6, paid: next_annuity, on_surrender: true}
  # Reading: dates from the default on give nothing; earlier income and the annuity stand.
  issuer_default: {clause: п. 12.8.2}

loans:
  # Reading: the whole surrender value is available; a loan repaid late bars another for good.
  clause: пп. 1–4 приложения о займе
  by_contract: true
  share: "1"
  least_term_years: 5
  one_at_a_time: true
  # Reading: interest is repaid first and never compounds; each day takes its own year's length.
  interest: {clause: "пп. 5, 7, 8 приложения о займе"}
  # Reading: the debt on the day of termination or approval, never later than the term's last day.
  set_off: {clause: п. 9 приложения о займе}
  spares: [annuity]
  ends_contract: {clause: "пп. 10, 11 приложения о займе"}

# Reading: plain "days" are calendar days, and a late notice or claim is never refused automatically.
deadlines:
  first_premium: {who: holder, title: Уплатить премию, trigger: conclusion, stated: до даты в полисе, clause: п. 5.9, if_missed: Договор не вступит в силу}
  unused_premium_refund: {who: insurer, title: Вернуть деньги по не вступившему в силу договору, trigger: receipt, length: {working_days: 10}, clause: п. 5.9}
  cooling_off: {who: holder, title: Отказаться от договора с возвратом премии, trigger: conclusion, length: {days: 14}, clause: п. 1.5, if_missed: Только выкупная сумма}
  cooling_off_refund: {who: insurer, title: Вернуть премию, trigger: receipt, length: {working_days: 10}, clause: п. 10.9}
  termination: {who: insurer, title: Расторгнуть договор, trigger: receipt, length: {days: 30}, clause: п. 10.2.3}
  surrender_payment: {who: insurer, title: Выплатить выкупную сумму, trigger: termination, length: {working_days: 10}, clause: п. 11.3}
  uncovered_death_payment: {who: insurer, title: Выплатить выкупную сумму, trigger: decision, length: {working_days: 10}, clause: "пп. 10.3, 11.3"}
  event_notice: {who: claimant, title: Сообщить о событии, trigger: event, length: {days: 35}, clause: п. 7.2.2}
  claim_filing: {who: claimant, title: Подать заявление о выплате с документами, trigger: event, length: {days: 35}, clause: п. 8.3, if_missed: Возможен отказ}
  claim_payment:
    who: insurer
    title: Произвести страховую выплату
    trigger: documents
    length: {working_days: 30}
    clause: "пп. 8.4, 8.7"
    pause: {clause: "пп. 8.4, 8.6", for_bank_details: true, ground: "Нет банковских реквизитов; идёт проверка, уголовное дело или суд"}
  refusal_letter: {who: insurer, title: Направить отказ с причинами, trigger: decision, length: {working_days: 3}, clause: п. 7.1.5}
  holder_takeover: {who: insured, title: Принять обязанности страхователя, trigger: receipt, length: {days: 30}, clause: п. 10.1.3, if_missed: Договор прекратится}
  simple_change: {who: insurer, title: Изменить личные данные или выгодоприобретателей, trigger: receipt, length: {working_days: 1}, clause: п. 14.6}
  new_insured_acceptance: {who: insurer, title: Ответить о замене застрахованного, trigger: receipt, length: {working_days: 5}, clause: п. 14.10}
  addendum: {who: insurer, title: Направить дополнительное соглашение, trigger: receipt, length: {working_days: 10}, clause: п. 14.13.1}
  addendum_return: {who: holder, title: Вернуть подписанное соглашение, trigger: notice, stated: указан в соглашении, clause: п. 14.13.5, if_missed: Заявление аннулируется}
  loan_termination_notice: {who: insurer, title: Сообщить о прекращении договора из-за займа, trigger: termination, length: {working_days: 10}, clause: п. 11 приложения о займе}
  loan_repayment: {who: holder, title: Вернуть заём, trigger: notice, stated: указан в соглашении о займе, clause: п. 6 приложения о займе}
  change_report: {who: holder, title: Сообщить о новых данных или росте риска, trigger: change, stated: сразу, clause: "пп. 7.2.3, 13.1", if_missed: При росте риска возможно расторжение}

filing:
  cancellation: {clause: п. 10.4.3}
  surrender: {clause: п. 10.2.1}
  claim: {clause: п. 8.5, online: holder_only}
  event_notice: {clause: п. 7.2.2}
  change: {clause: п. 14.1.2}

offers:
  personal_data: {clause: "пп. 14.5, 14.6", route: notice}
  beneficiaries: {clause: "пп. 2.7, 14.5", route: notice, insured_consents: true}
  insured: {clause: "пп. 2.4, 14.9–14.12", route: acceptance, insured_consents: true, most_per_term: 1}
  holder: {clause: п. 10.1.3, note: После смерти страхователя — застрахованному}
  other: {clause: "пп. 14.4, 14.13"}
  loan: {clause: пп. 1–5 приложения о займе, by_contract: true}
  duplicate: {clause: п. 7.3.2, route: notice, note: Может быть платным}

eligibility:
  ages:
    entry: {clause: п. 2.5, at: start, least: 18}
    end: {clause: п. 2.5, at: end, most: 85}
  term: {clause: п. 5.4, least: 3, most: 10}
  premium: {clause: п. 6.3, frequencies: [single]}
