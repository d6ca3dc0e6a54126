# The pension rules with their riders, apart from papers and exclusions, which the group contract replaces.
# "Reading" marks our choice where a clause is ambiguous.
id: base/pension
abstract: true
edition: "2016-05-27"
kind: pension

life:
  first_premium: {clause: "пп. 5.3, 5.4", has_grace: true, cover_from: day_after_payment}
  # Reading: none unless agreed. Its days follow the due date, and only its end moves off a day off.
  grace: {clause: п. 4.12, days: 0}
  # Reading: automatic, after the contract's number of paid years or else one, counted to the unpaid due date.
  paid_up: {clause: п. 4.13.1, after_years: 1}
  lapse: {clause: "пп. 4.14, 5.28.4"}
  # Reading: the whole premium is main cover, each indexed premium is rounded, and paying the old one is a
  # refusal, not arrears.
  indexation: {clause: "пп. 2.1, 2.2 программы индексации", old_premium_refuses: true}
  maturity: {clause: "пп. 5.28.1, 5.28.2"}
  # Reading: both programmes with a survivor, and the guarantee, outlive the insured.
  death: {clause: п. 5.28.8}
  holder_death: {clause: п. 5.28.7}
  termination: {clause: "пп. 5.28.3, 5.28.6, 5.29.4"}

leaving:
  cooling_off:
    # Reading: a longer window in the contract is in calendar days. A letter sent in time counts (Civil Code, 194).
    clause: п. 5.34
    length: {working_days: 5}
    # Reading: by the days of the whole term, the last day of cover uncharged; a lifelong contract keeps nothing.
    refund: {clause: пп. 5.35–5.37, ends: receipt, keeps_elapsed_share: true, roubles_as_paid: false}
  surrender:
    clause: "пп. 5.28.5, 6.1.5"
    # Reading: the day of receipt, or a later one that is asked for.
    day: {clause: п. 5.29}
    # Reading: the larger of the table and the contract's method, within the reserve.
    value: {clause: п. 5.29, within_reserve: true}
    when_overdue: {clause: "пп. 4.13.2, 4.14", years: 2}
    in_payout: {clause: п. 5.31, allowed: true}
    vesting: {clause: п. 5.30}

exchange: {clause: "пп. 5.32, 7.18", claim_at_payment_day_rate: true, surrender_at_payment_day_rate: true}

# Reading: risks with their own sums add up, and cover is judged on the day of the event.
risks:
  survival: {clause: "пп. 3.2.1, 7.2", outcomes: [survival]}
  pension: {clause: "пп. 3.2.1, 4.2.1, 7.1", outcomes: [survival]}
  # Reading: a refund of premiums is of those due, not those paid.
  death: {clause: "пп. 3.2.3, 7.3", outcomes: [death], period: accumulation}
  accident_death: {clause: "пп. 3.2.4, 7.3", outcomes: [death], causes: &accidents [accident, road_accident], period: accumulation}
  disability: {clause: "пп. 3.2.5, 7.7", outcomes: [disability], under_age: 60, groups: {1: "1", 2: "1"}}
  # Reading: a worse group pays the difference.
  accident_disability:
    clause: пп. 3.2.8, 7.8
    outcomes: [disability]
    causes: *accidents
    period: accumulation
    under_age: 60
    groups: {1: "1", 2: "0.8", 3: "0.6"}
  # Reading: no survival period unless the contract sets one.
  critical_illness: {clause: "пп. 3.2.9, 4.2.4", outcomes: [critical_illness], period: accumulation, under_age: 60, illnesses: pension}
  hospital:
    clause: п. 3.2.11
    outcomes: [hospital]
    causes: *accidents
    period: premiums
    # Reading: each stay is counted on its own.
    hospital: {clause: п. 7.6, share: "1", period_days: 30, most_days: 90, days_per_stay: true}
  # Reading: either trigger, unless the contract says otherwise.
  waiver:
    clause: п. 2.1 программы освобождения от взносов
    outcomes: [disability, critical_illness]
    period: premiums
    under_age: 60
    groups: {1: "1", 2: "1"}
    waiver:
      clause: пп. 1, 4.3, 5.4 программы освобождения от взносов
      starts: event
      not_with: [breadwinner_insured, breadwinner_beneficiary, disability]

claims:
  payees: {clause: "пп. 1.7, 7.14, 7.16"}
  # Reading: only an excluded cause returns the reserve; a death without cover returns nothing.
  uncovered_death: {clause: п. 7.13, returns: reserve, to: beneficiaries}

# Reading: added whole to a death or a lump sum; a pension stays as stated until it is recomputed.
bonus: {clause: п. 5.23, risks: [survival, death, accident_death], with_surrender: false}

loans:
  # Reading: debts, overdue instalments too, come off after the 75 per cent. Only the loan agreement can set
  # the debt off against a payout.
  clause: п. 6.1.9
  share: "0.75"
  least_term_years: 5
  after_years: 3
  interest: {clause: договор займа}

pensions:
  # Reading: in advance, the first date plus whole periods, each payment rounded on its own.
  clause: пп. 4.2.1, 7.1
  guarantee: {clause: п. 7.4}
  later_death: {clause: п. 7.5}
  # Reading: the original schedule, also after a death in deferment; nothing more in the month of death.
  two_lives: {clause: "пп. 3.5.1, 7.9"}
  # Reading: the full pension from the 1st of the next month; its term counts from that payment.
  breadwinner: {clause: "пп. 3.5.2, 7.10"}
  disability: {clause: "пп. 3.5.3, 7.11", groups: [1, 2], under_age: 60}
  # Reading: a proof serves its policy year and releases all that was held before.
  proof_of_life: {clause: п. 7.1}
  # Reading: the lesser of the agreed factor and the age's; 1 under 18 and over 75; no exit charge.
  savings:
    clause: пп. 2.5–2.12 программы сберегательного счёта
    cost_share: "0.03"
    death_factor_from_age: {18: "2.00", 55: "1.50", 60: "1.25", 65: "1.10", 70: "1.05", 76: "1.00"}

# Reading: plain "days" are calendar days, and a late notice is only flagged.
deadlines:
  grace: {who: holder, title: Уплатить просроченный взнос, trigger: due_date, stated: "по договору, не больше 62 дней", clause: п. 4.12, if_missed: Договор станет оплаченным или может быть прекращён}
  cooling_off: {who: holder, title: Отказаться от договора с возвратом взноса, trigger: conclusion, length: {working_days: 5}, clause: п. 5.34, if_missed: Только выкупная сумма}
  event_notice: {who: claimant, title: Сообщить о событии, trigger: learning, length: {days: 30}, clause: п. 6.2.4}
  waiver_claim: {who: holder, title: Заявить об освобождении от взносов, trigger: event, length: {days: 30}, clause: "пп. 5.1, 5.2 программы освобождения от взносов", if_missed: Возможен отказ}
  hiv_exposure_report: {who: insured, title: Сообщить о риске заражения ВИЧ на работе, trigger: event, length: {days: 7}, clause: перечень критических заболеваний}
  agreed_termination_notice: {who: either, title: Предложить расторжение по соглашению, trigger: planned_date, length: {days: 30}, before: true, clause: п. 5.28.6}
  proof_of_life: {who: insured, title: Подтвердить дожитие, trigger: anniversary, stated: каждый полисный год вне гарантированного периода, clause: п. 7.1, if_missed: Выплата пенсии приостанавливается}
  policy_delivery: {who: insurer, title: Выдать полис, trigger: payment, length: {days: 5}, clause: п. 6.4.2}
  cooling_off_refund: {who: insurer, title: Вернуть взнос, trigger: receipt, length: {working_days: 10}, clause: п. 5.38}
  surrender_payment: {who: insurer, title: Выплатить выкупную сумму, trigger: documents, length: {days: 30}, clause: п. 5.33}
  claim_decision:
    who: insurer
    title: Принять решение о выплате
    trigger: documents
    length: {working_days: 30}
    clause: п. 6.4.6
    pause: {clause: "пп. 6.3.5, 6.3.6", ground: Экспертиза или расследование}
    extension: {clause: п. 6.3.4, length: {working_days: 45}, ground: Проверка сомнительных документов}
  claim_payment: {who: insurer, title: Произвести страховую выплату, trigger: decision, length: {working_days: 30}, clause: п. 6.4.7}
  amended_rules_notice: {who: insurer, title: Разослать изменённые правила, trigger: decision, length: {days: 30}, clause: п. 5.22}
  savings_statement: {who: insurer, title: Выдать выписку по сберегательному счёту, trigger: receipt, length: {working_days: 10}, clause: п. 2.9 программы сберегательного счёта}
  yearly_statement: {who: insurer, title: Сообщить о доходе и состоянии счёта, trigger: confirmation, length: {years: 1}, clause: п. 5.23.2}
  fixed_rate_notice: {who: insurer, title: Объявить ставку на следующий период, trigger: planned_date, length: {months: 1}, before: true, clause: п. 5.23.4}
  personal_data_erasure: {who: insurer, title: Уничтожить персональные данные, trigger: termination, length: {years: 10}, clause: п. 6.4.4}

# Reading: the rules ask for writing and say nothing of electronic signatures. The cabinet's own agreement
# makes a signed electronic application a written one; a contract opts out with `online_filing: false`.
filing:
  cancellation: &agreed {clause: "п. 5.20; соглашение об электронной подписи"}
  surrender: *agreed
  claim: *agreed
  event_notice: {clause: п. 6.2.4}
  change: *agreed

offers:
  personal_data: {clause: п. 6.2.3, route: notice}
  beneficiaries: {clause: "пп. 1.7, 1.8", route: notice, insured_consents: true}
  holder: {clause: п. 5.28.7, note: После смерти или ликвидации страхователя}
  sum: &yearly {clause: "пп. 5.19, 5.24", while_paying: true, on_anniversary: true}
  premium: *yearly
  risks: *yearly
  frequency: *yearly
  paid_up: {clause: "пп. 4.13.1, 10.11", while_paying: true}
  reinstatement: {clause: п. 5.29}
  indexation: {clause: п. 6.1.10, route: notice, while_paying: true}
  profit: {clause: п. 5.23.2}
  top_up: {clause: п. 2.10 программы сберегательного счёта, route: notice, by_contract: true}
  loan: {clause: п. 6.1.9}
  duplicate: {clause: п. 5.18, route: notice, note: Повторный дубликат платный}
  statement: {clause: п. 2.9 программы сберегательного счёта, route: notice, most_per_year: 12}

eligibility:
  ages:
    holder: {clause: п. 1.3, of: holder, at: start, least: 18}
    holder_end: {clause: п. 1.3, of: holder, at: accumulation_end, most: 80}
    entry: {clause: п. 1.4, at: conclusion, least: 1, most: 80, unless_lifelong: true}
    second_insured: {clause: п. 1.5, of: second_insured, at: conclusion, least: 2}
    disability: {clause: п. 1.5, at: premiums_end, most: 60, risk: disability}
    waiver: {clause: п. 1 программы освобождения от взносов, at: premiums_end, most: 60, risk: waiver}
  term: {clause: п. 5.1, least: 1}
