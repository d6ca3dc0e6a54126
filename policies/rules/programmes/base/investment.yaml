# What the 15 investment condition sets share, numbered as in set 1. Section 1 of the conditions is a table
# whose rows number their own items. "Reading" marks our choice where a clause is ambiguous.
id: base/investment
abstract: true
extends: [base/general-rules, papers/investment]
kind: investment

life:
  # Reading: the three days to pay move off a day off, even where the contract prints the date.
  first_premium: {clause: "разделы 5, 6", due_date_rolls: true}
  lapse: {clause: раздел 6}
  maturity: {clause: п. 14.1.1}
  death: {clause: "пп. 14.1.7, 14.1.8.1"}
  holder_death: null
  termination: {clause: "пп. 14.1.3, 14.1.6, 14.1.8"}

leaving:
  cooling_off:
    clause: п. 12.1.10
    refund: {clause: п. 14.1.5}
  surrender:
    clause: п. 14.1.4
    # Reading: the day of receipt, or a later one that is asked for.
    day: {clause: п. 14.1.4}
    value:
      # Reading: the full years left are the most that fit before the term's last day, and never the whole term.
      clause: п. 11.1
      # Reading: the gaps of sets 1, 2, 2.1, 6 and 6.1 (roubles, 5 and 6 years left; dollars, the last year)
      # are filled from the parallel sets. The contract's own table comes first.
      scales:
        - {clause: п. 11.2, currency: RUB, years_left: {6: "0.50", 5: "0.53", 4: "0.57", 3: "0.64", 2: "0.71", 1: "0.80", 0: "0.89"}}
        - {clause: п. 11.3, currency: USD, years_left: {6: "0.67", 5: "0.70", 4: "0.75", 3: "0.79", 2: "0.84", 1: "0.89", 0: "0.94"}}

# The premium's rate is in a footnote to section 8 of the sample contracts.
exchange: {clause: "раздел 1, «Валюта»", premium_at_bank_rate: true, claim_at_payment_day_rate: true}

risks:
  survival: {clause: "раздел 1, «Выплаты», п. 1.1", outcomes: [survival], sum: {clause: п. 3.1}}
  death:
    clause: раздел 1, «Выплаты», п. 1.2
    outcomes: [death]
    sum: {clause: п. 3.2, premium_share: "1"}
  accident_death:
    clause: раздел 1, «Выплаты», пп. 1.3, 2
    outcomes: [death]
    causes: [accident, road_accident]
    # Reading: of the agreed sum (3.3) and the fixed one, the higher, within the cap.
    sum: {clause: п. 3.3, premium_share: "2", is_least: true, cap: {RUB: "5000000.00", USD: "70000.00"}}

claims:
  payees: {clause: "пп. 1.4, 1.8 общих правил"}
  # Reading: 14.1.8.1 is about uncovered deaths only, and they bring the income too.
  uncovered_death: {clause: п. 14.1.8.1, returns: value_at_death}
  death_before_start: {clause: п. 14.1.9}

exclusions:
  # Reading: policy years 1 and 2; a suicide is never an accident.
  "1.1":
    clause: раздел 1, «Исключения», п. 1.1
    label: Самоубийство в первые два года
    risks: &deaths [death, deferred_death, accident_death]
    within_years: 2
    suicide: true
  # Reading: this narrower wording, not all war and unrest as in the general rules (8.1.3).
  "1.2": {clause: "раздел 1, «Исключения», п. 1.2", label: Беспорядки или террор на стороне зачинщиков; объявленная война, risks: *deaths}
  "1.3": {clause: "раздел 1, «Исключения», п. 1.3", label: Ядерный взрыв или радиация, risks: *deaths}
  "1.4": {clause: "раздел 1, «Исключения», п. 1.4", label: "Умысел страхователя, застрахованного или получателя", risks: *deaths}
  "1.5": {clause: "раздел 1, «Исключения», п. 1.5", label: Преступление застрахованного, risks: *deaths}
  "2.1": {clause: "раздел 1, «Исключения», п. 2.1", label: Намеренный вред себе, risks: &accident [accident_death]}
  "2.2": {clause: "раздел 1, «Исключения», п. 2.2", label: Психическое расстройство или припадок, risks: *accident}
  "2.3": {clause: "раздел 1, «Исключения», п. 2.3", label: "Отравление, кроме пищевого", risks: *accident}
  "2.4": {clause: "раздел 1, «Исключения», п. 2.4", label: Полёт не пассажиром гражданского рейса, risks: *accident}
  "2.5": {clause: "раздел 1, «Исключения», п. 2.5", label: Профессиональный или опасный спорт, risks: *accident}
  "2.6": {clause: "раздел 1, «Исключения», п. 2.6", label: Арест или заключение, risks: *accident}
  "2.7": {clause: "раздел 1, «Исключения», п. 2.7", label: Наркотики или алкоголь от 1 промилле, risks: *accident}
  "2.8": {clause: "раздел 1, «Исключения», п. 2.8", label: "Вождение в опьянении или без прав, передача руля", risks: *accident}
  # Reading: the territory limits the death risks only.
  "3": {clause: "раздел 1, «Выплаты», п. 3", label: Зона чрезвычайного положения или боевых действий, risks: *deaths}

income:
  clause: раздел 9
  # Reading: the latest valuation dated before the day of death or termination, in full; with none, nothing.
  # Coupons already observed are separate payments.
  option_value: {clause: п. 4.2 инвестиционной декларации}

deadlines:
  first_premium: {who: holder, title: Уплатить премию, trigger: conclusion, length: {days: 3}, clause: "разделы 5, 6", if_missed: Договор не вступит в силу}
  cooling_off: {clause: п. 12.1.10}
  cooling_off_refund: {clause: п. 12.5.8}
  uncovered_death_payment: {title: Выплатить выкупную сумму или вернуть премию, clause: п. 14.3}
  # Reading: counted from the observation date, also in the sets that name no deadline.
  coupon_payment: {who: insurer, title: Выплатить инвестиционный доход, trigger: observation, length: {working_days: 20}, clause: раздел 9}
  event_notice: {who: claimant, title: Сообщить о событии, trigger: learning, length: {days: 30}, clause: п. 12.2.2}
  # Reading: 30 calendar days, not the 30 working days of the general rules (6.4.6).
  claim_decision:
    who: insurer
    title: Принять решение о выплате
    trigger: documents
    length: {days: 30}
    clause: п. 12.5.6
    pause: {clause: "пп. 12.4.5, 12.4.6", ground: Независимая экспертиза или официальное расследование}
    extension: {clause: п. 12.4.4, length: {working_days: 45}, ground: Проверка сомнительных документов}
  claim_payment: {who: insurer, title: Произвести страховую выплату, trigger: decision, length: {working_days: 10}, clause: п. 12.5.7}
  agreed_termination_notice: {clause: п. 14.1.6}
  complaint_answer: {who: insurer, title: Ответить на претензию, trigger: receipt, length: {days: 30}, clause: п. 15.2, if_missed: &next Можно обратиться к финансовому уполномоченному или в суд}
  electronic_complaint_answer: {who: insurer, title: Ответить на электронную претензию, trigger: receipt, length: {working_days: 15}, clause: п. 15.2, if_missed: *next}
  personal_data_erasure: {clause: п. 12.5.4}

# No set offers top-ups, a lock-in or a switch of asset.
offers:
  personal_data: {clause: "пп. 6.2.2, 6.2.6 общих правил", route: notice}
  beneficiaries: {clause: п. 12.1.4, route: notice, insured_consents: true}
  # Reading: 5.17 presupposes instalments, but the request is still taken for staff to review.
  sum: &review {clause: "пп. 5.17, 5.18 общих правил", note: Решает страховщик}
  premium: *review
  risks: *review
  duplicate: {clause: п. 5.11 общих правил, route: notice, note: Повторный дубликат платный}
  statement: {clause: п. 12.1.6, route: notice, most_per_year: 4, note: Не чаще раза в квартал}

eligibility:
  ages:
    holder: {clause: раздел 1, of: holder, at: conclusion, least: 18}
    entry: {clause: раздел 1, at: conclusion, least: 18}
    end: {clause: раздел 1, at: end, most: 75}
  term: {clause: раздел 1, one_of: [3, 5, 7]}
  premium: {clause: раздел 4, frequencies: [single], currencies: [RUB, USD], least: {RUB: "300000.00", USD: "5000.00"}}
