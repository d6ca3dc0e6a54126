# The 15 investment programmes: the common base first, then each set where it differs.
# C cites the conditions, [6.2] one set, G the general rules, D the declaration; Q1... mark readings.
# Sums and barriers that a set fixes are left out. `market.rates` stands for both the fixing and the official rate.
# The expected values are model-computed from the rule book.

- name: cooling-off lasts 14 days in set 2.1 too, ends on a holiday and rolls over (example 1)
  clauses: "[2.1] 12.1.11, 12.5.8, 14.1.5; Q1, Q2"
  contract:
    number: IF-1
    programme: investment-2.1
    concluded: 2024-04-17
    starts: 2024-04-22
    ends: 2027-04-21
    premium: {amount: "300000.00", frequency: single, first_due: 2024-04-20}
    cover: {survival: "300000.00"}
    events:
      - {date: 2024-04-17, kind: payment, amount: "300000.00"}
  ask:
    - {question: status, date: 2024-04-19, expect: {state: awaiting_start, cooling_off_ends: 2024-05-02}}
    - {question: status, date: 2024-04-22, expect: {state: in_force, policy_year: 1}}
    - {question: exit, date: 2024-05-02, expect: {kind: cooling_off, ends: 2024-04-17, amount: "300000.00", pay_by: 2024-05-20}}
    - {question: exit, date: 2024-05-03, expect: {kind: surrender, ends: 2024-05-03, amount: "213000.00", pay_by: 2024-05-21}}
    - {question: exit, date: 2024-05-13, given: {channel: post, sent: 2024-05-02}, expect: {kind: cooling_off, amount: "300000.00", pay_by: 2024-05-27}}
    - {question: exit, date: 2024-05-13, given: {channel: post, sent: 2024-05-03}, expect: {kind: surrender, amount: "213000.00"}}

- name: a premium one kopeck short after three days never starts the contract
  clauses: "C5, C6; G5.3"
  contract:
    number: IF-2
    programme: investment-2
    concluded: 2025-02-03
    starts: 2025-02-07
    ends: 2028-02-06
    premium: {amount: "500000.00", frequency: single, first_due: 2025-02-06}
    cover: {survival: "500000.00"}
    events:
      - {date: 2025-02-05, kind: payment, amount: "499999.99"}
      - {date: 2025-02-07, kind: payment, amount: "0.01"}
  ask:
    - {question: status, date: 2025-02-04, expect: {state: awaiting_payment}}
    - {question: status, date: 2025-02-06, expect: {state: awaiting_payment}}
    - {question: status, date: 2025-02-07, expect: {state: never_in_force}}
    - {question: status, date: 2025-03-03, expect: {state: never_in_force}}

- name: the three days for the premium end on a holiday and roll over; a death before the start returns the premium
  clauses: "C5, C6, C14.1.9, C14.3; Q1"
  contract:
    number: IF-3
    programme: investment-6.3
    concluded: 2025-06-09
    starts: 2025-06-23
    ends: 2027-06-22
    premium: {amount: "150000.00", frequency: single, first_due: 2025-06-12}
    cover: {survival: "140000.00"}
    events:
      - {date: 2025-06-16, kind: payment, amount: "150000.00"}
  ask:
    - {question: status, date: 2025-06-15, expect: {state: awaiting_payment}}
    - {question: status, date: 2025-06-17, expect: {state: awaiting_start}}
    - question: claim
      date: 2025-07-10
      given: {outcome: death, event_date: 2025-06-22, cause: accident, accident_date: 2025-06-22, documents_complete: 2025-07-08}
      expect: {benefits: {}, total: "150000.00", pay_by: 2025-07-22}
    - question: claim
      date: 2025-07-10
      given: {outcome: death, event_date: 2025-06-23, cause: accident, accident_date: 2025-06-23}
      expect: {benefits: {death: "150000.00", accident_death: "300000.00"}, total: "450000.00"}

- name: a reported incident closes the cooling-off period
  clauses: "C12.1.10, C11.2"
  contract:
    number: IF-4
    programme: investment-3
    concluded: 2025-03-03
    starts: 2025-03-07
    ends: 2032-03-06
    premium: {amount: "1000000.00", frequency: single, first_due: 2025-03-06}
    cover: {survival: "1000000.00"}
    events:
      - {date: 2025-03-03, kind: payment, amount: "1000000.00"}
      - {date: 2025-03-12, kind: incident}
  ask:
    - {question: exit, date: 2025-03-11, expect: {kind: cooling_off, ends: 2025-03-03, amount: "1000000.00"}}
    - {question: exit, date: 2025-03-13, expect: {kind: surrender, ends: 2025-03-13, amount: "500000.00", pay_by: 2025-03-27}}

- name: a withdrawal within the contract's own longer cooling-off period cancels it from conclusion
  clauses: "G5.26; C14.1.5"
  contract:
    number: IF-5
    programme: investment-5
    concluded: 2024-12-02
    starts: 2024-12-06
    ends: 2027-12-05
    premium: {amount: "100000.00", frequency: single, first_due: 2024-12-05}
    terms: {cooling_off_days: 30}
    events:
      - {date: 2024-12-02, kind: payment, amount: "100000.00"}
      - {date: 2025-01-09, kind: withdrawal}
  ask:
    - {question: status, date: 2024-12-20, expect: {state: in_force, cooling_off_ends: 2025-01-09}}
    - {question: exit, date: 2024-12-27, expect: {kind: cooling_off, ends: 2024-12-02, amount: "100000.00", pay_by: 2025-01-21}}
    - {question: status, date: 2025-01-10, expect: {state: cancelled, ended: 2024-12-02}}

- name: a company has no cooling-off period; set 6.4 surrenders on the survival sum
  clauses: "G5.26; [6.4] 11.2; Q2, Q3"
  contract:
    number: IF-6
    programme: investment-6.4
    concluded: 2025-09-01
    starts: 2025-09-05
    ends: 2029-09-04
    premium: {amount: "2000000.00", frequency: single, first_due: 2025-09-04}
    cover: {survival: "1900000.00"}
    holder: {name: ООО «Пример», company: true}
    insured: {name: Орлов Пётр Ильич, born: 1984-06-02}
    events:
      - {date: 2025-09-01, kind: payment, amount: "2000000.00"}
  ask:
    - {question: exit, date: 2025-09-08, given: {channel: office}, expect: {kind: surrender, ends: 2025-09-08, amount: "1216000.00", pay_by: 2025-09-22}}
    - {question: exit, date: 2026-09-04, given: {channel: office}, expect: {kind: surrender, amount: "1216000.00"}}
    - {question: exit, date: 2026-09-07, given: {channel: office}, expect: {kind: surrender, amount: "1349000.00"}}

- name: set 1 pays participation once, at maturity (example 2)
  clauses: "[1] 9.1, Pay 1.1; D4.1; C12.5.6, C12.5.7"
  contract:
    number: IF-7
    programme: investment-1
    concluded: 2021-03-11
    starts: 2021-03-15
    ends: 2026-03-14
    premium: {amount: "1000000.00", frequency: single, first_due: 2021-03-14}
    cover: {survival: "1000000.00"}
    beneficiaries: [{name: Орлова Анна Петровна}, {name: Орлов Иван Петрович}]
    income:
      - {formula: growth, assets: [TECH], participation: "0.65", dates: [2026-03-14]}
    events:
      - {date: 2021-03-11, kind: payment, amount: "1000000.00"}
  market:
    prices:
      TECH: {2021-03-15: "57.30", 2025-03-14: "95.00", 2026-03-13: "81.15", 2026-03-16: "83.00"}
  ask:
    - {question: income, date: 2026-03-13, expect: {accruals: [], total: "0.00"}}
    - {question: income, date: 2026-03-16, expect: {accruals: [{date: 2026-03-14, amount: "270549.74"}], total: "270549.74"}}
    - {question: status, date: 2026-03-14, expect: {state: in_force, policy_year: 5}}
    - {question: status, date: 2026-03-15, expect: {state: matured, ended: 2026-03-14}}
    - {question: exit, date: 2026-03-16, expect: {kind: refused}}
    - question: claim
      date: 2026-04-27
      given: {outcome: survival, event_date: 2026-03-14, documents_complete: 2026-04-01}
      expect: {benefits: {survival: "1000000.00"}, total: "1270549.74", payees: ["1270549.74"], decide_by: 2026-05-04, pay_by: 2026-05-13}

- name: a fallen asset gives no income; the surrender value steps by full years left (examples 2 and 9)
  clauses: "C11.1, C11.2; G5.25; D4.1; Q3"
  contract:
    number: IF-8
    programme: investment-1
    concluded: 2021-03-11
    starts: 2021-03-15
    ends: 2026-03-14
    premium: {amount: "1000000.00", frequency: single, first_due: 2021-03-14}
    cover: {survival: "1000000.00"}
    income:
      - {formula: growth, assets: [TECH], participation: "0.65", dates: [2026-03-14]}
    events:
      - {date: 2021-03-11, kind: payment, amount: "1000000.00"}
  market:
    prices:
      TECH: {2021-03-15: "57.30", 2026-03-14: "50.00"}
  ask:
    - {question: exit, date: 2022-03-14, expect: {kind: surrender, amount: "570000.00"}}
    - {question: exit, date: 2024-03-14, expect: {kind: surrender, ends: 2024-03-14, amount: "710000.00", pay_by: 2024-03-28}}
    - {question: exit, date: 2024-03-15, expect: {kind: surrender, ends: 2024-03-15, amount: "800000.00", pay_by: 2024-03-29}}
    - {question: exit, date: 2025-03-03, given: {requested: 2025-03-17}, expect: {kind: surrender, ends: 2025-03-17, amount: "890000.00"}}
    - {question: exit, date: 2026-03-13, expect: {kind: surrender, amount: "890000.00"}}
    - {question: income, date: 2026-03-14, expect: {accruals: [{date: 2026-03-14, amount: "0.00"}], total: "0.00"}}
    - {question: claim, date: 2026-03-20, given: {outcome: survival, event_date: 2026-03-14}, expect: {benefits: {survival: "1000000.00"}, total: "1000000.00"}}

- name: the global strategy multiplies by the dollar's growth (example 3)
  clauses: "D4.1"
  contract:
    number: IF-9
    programme: investment-1
    concluded: 2019-07-11
    starts: 2019-07-15
    ends: 2024-07-14
    premium: {amount: "1100000.00", frequency: single, first_due: 2019-07-14}
    cover: {survival: "1000000.00"}
    income:
      - {formula: growth, assets: [GLOBAL], participation: "1.2", fx: USD, dates: [2024-07-14]}
    events:
      - {date: 2019-07-11, kind: payment, amount: "1100000.00"}
  market:
    prices:
      GLOBAL: {2019-07-15: "250", 2024-07-12: "290"}
    rates: {USD: {2019-07-15: "73.5", 2024-07-12: "91.2", 2024-07-15: "88.0"}}
  ask:
    - {question: income, date: 2024-07-15, expect: {accruals: [{date: 2024-07-14, amount: "238236.73"}], total: "238236.73"}}
    - {question: claim, date: 2024-07-22, given: {outcome: survival, event_date: 2024-07-14}, expect: {benefits: {survival: "1000000.00"}, total: "1238236.73"}}
    - {question: claim, date: 2024-02-12, given: {outcome: death, event_date: 2024-01-15}, expect: {benefits: {death: "1100000.00"}, total: "1100000.00"}}

- name: an accident pays double the premium, capped, on top of death (example 12)
  clauses: "Pay 1.2, 1.3, 2; Excl 2.7; C12.2.2, C12.5.6, C12.5.7; D4.2; Q7, Q18"
  contract:
    number: IF-10
    programme: investment-1
    concluded: 2022-06-06
    starts: 2022-06-10
    ends: 2027-06-09
    premium: {amount: "3000000.00", frequency: single, first_due: 2022-06-09}
    cover: {survival: "3000000.00"}
    beneficiaries: [{name: Орлова Анна Петровна}, {name: Орлов Иван Петрович}, {name: Орлова Вера Павловна}]
    income:
      - {formula: growth, assets: [TECH], participation: "0.65", dates: [2027-06-09]}
    events:
      - {date: 2022-06-06, kind: payment, amount: "3000000.00"}
      - {date: 2024-07-31, kind: option_value, amount: "9000.00"}
      - {date: 2024-08-29, kind: option_value, amount: "12345.67"}
      - {date: 2024-08-30, kind: option_value, amount: "15000.00"}
  market:
    prices:
      TECH: {2022-06-10: "57.30"}
  ask:
    - question: claim
      date: 2024-11-05
      given: {outcome: death, event_date: 2024-08-30, cause: accident, accident_date: 2024-08-30, learned: 2024-09-02, documents_complete: 2024-10-04}
      expect: {benefits: {death: "3000000.00", accident_death: "5000000.00"}, total: "8012345.67", notify_by: 2024-10-02, decide_by: 2024-11-05, pay_by: 2024-11-19}
    - question: claim
      date: 2024-11-05
      given: {outcome: death, event_date: 2024-08-30, cause: accident, accident_date: 2024-08-30, exclusions: ["2.7"]}
      expect: {benefits: {death: "3000000.00"}, total: "3012345.67"}
    - question: claim
      date: 2024-11-05
      given: {outcome: death, event_date: 2024-08-30}
      expect: {benefits: {death: "3000000.00"}, total: "3012345.67", deferred: "0.00", payees: ["1004115.23", "1004115.22", "1004115.22"]}

- name: an uncovered death returns the surrender value of the death date; suicide is covered from the third year
  clauses: "Excl 1.1, 1.5; C14.1.8.1, C14.3; D4.2; Q16, Q18, Q19"
  contract:
    number: IF-11
    programme: investment-2
    concluded: 2022-03-11
    starts: 2022-03-15
    ends: 2027-03-14
    premium: {amount: "800000.00", frequency: single, first_due: 2022-03-14}
    cover: {survival: "800000.00"}
    income:
      - {formula: memory_coupon, assets: [ALPHA], coupon: "0.08", dates: [2023-03-15, 2024-03-15, 2025-03-15, 2026-03-15, 2027-03-14]}
    events:
      - {date: 2022-03-11, kind: payment, amount: "800000.00"}
      - {date: 2024-02-29, kind: option_value, amount: "4100.50"}
  market:
    prices:
      ALPHA: {2022-03-15: "100", 2023-03-15: "90", 2024-03-15: "90"}
  ask:
    - question: claim
      date: 2024-04-26
      given: {outcome: death, event_date: 2024-03-14, cause: suicide, documents_complete: 2024-04-22}
      expect: {benefits: {}, total: "516100.50", pay_by: 2024-05-08}
    - {question: claim, date: 2024-04-26, given: {outcome: death, event_date: 2024-03-15, cause: suicide}, expect: {benefits: {death: "800000.00"}, total: "804100.50"}}
    - question: claim
      date: 2024-04-26
      given: {outcome: death, event_date: 2024-03-15, cause: road_accident, accident_date: 2024-03-15, exclusions: ["1.5"]}
      expect: {benefits: {}, total: "572100.50"}
    - {question: exit, date: 2024-02-29, expect: {kind: surrender, amount: "512000.00"}}
    - {question: exit, date: 2024-03-01, expect: {kind: surrender, amount: "516100.50"}}

- name: the accident must fall within the term, however late the death; a higher agreed sum prevails
  clauses: "Risk 1.3; G3.3; C3.3; Q6"
  contract:
    number: IF-12
    programme: investment-3
    concluded: 2022-10-06
    starts: 2022-10-10
    ends: 2027-10-09
    premium: {amount: "400000.00", frequency: single, first_due: 2022-10-09}
    cover: {survival: "380000.00", accident_death: "1000000.00"}
    beneficiaries: [{name: Орлова Анна Петровна, share: "0.7"}, {name: Орлов Иван Петрович, share: "0.3"}]
    events:
      - {date: 2022-10-06, kind: payment, amount: "400000.00"}
  ask:
    - question: claim
      date: 2024-06-20
      given: {outcome: death, event_date: 2024-05-06, cause: road_accident, accident_date: 2022-10-10}
      expect: {benefits: {death: "400000.00", accident_death: "1000000.00"}, total: "1400000.00", payees: ["980000.00", "420000.00"]}
    - question: claim
      date: 2022-12-20
      given: {outcome: death, event_date: 2022-11-07, cause: accident, accident_date: 2022-10-09}
      expect: {benefits: {death: "400000.00"}, total: "400000.00"}

- name: the coupon needs every asset strictly above the barrier and remembers missed years (example 5)
  clauses: "[2] 9, Pay 1.1; Q11"
  contract:
    number: IF-13
    programme: investment-2
    concluded: 2020-09-11
    starts: 2020-09-15
    ends: 2025-09-14
    premium: {amount: "1000000.00", frequency: single, first_due: 2020-09-14}
    cover: {survival: "1000000.00"}
    income:
      - {formula: memory_coupon, assets: [ALPHA, BETA], coupon: "0.08", dates: [2021-09-15, 2022-09-15, 2023-09-15, 2024-09-15, 2025-09-14]}
    events:
      - {date: 2020-09-11, kind: payment, amount: "1000000.00"}
  market:
    prices:
      ALPHA: {2020-09-15: "100", 2021-09-15: "110", 2022-09-15: "101", 2023-09-15: "99", 2024-09-15: "96", 2025-09-14: "90"}
      BETA: {2020-09-15: "50", 2021-09-15: "50", 2022-09-15: "51", 2023-09-15: "60", 2024-09-15: "48", 2025-09-14: "46"}
  ask:
    - {question: income, date: 2022-09-14, expect: {accruals: [{date: 2021-09-15, amount: "0.00"}], total: "0.00"}}
    - {question: income, date: 2022-09-15, expect: {total: "160000.00"}}
    - question: income
      date: 2025-09-14
      expect: {accruals: [{date: 2021-09-15, amount: "0.00"}, {date: 2022-09-15, amount: "160000.00"}, {date: 2023-09-15, amount: "0.00"}, {date: 2024-09-15, amount: "160000.00"}, {date: 2025-09-14, amount: "80000.00"}], total: "400000.00"}
    - {question: claim, date: 2025-09-22, given: {outcome: survival, event_date: 2025-09-14}, expect: {benefits: {survival: "1000000.00"}, total: "1080000.00"}}

- name: set 2.2 keeps the barrier at 95% in year 5 (example 5)
  clauses: "[2.2] 9"
  contract:
    number: IF-14
    programme: investment-2.2
    concluded: 2020-09-11
    starts: 2020-09-15
    ends: 2025-09-14
    premium: {amount: "1000000.00", frequency: single, first_due: 2020-09-14}
    cover: {survival: "1000000.00"}
    income:
      - {formula: memory_coupon, assets: [ALPHA, BETA], coupon: "0.08", dates: [2021-09-15, 2022-09-15, 2023-09-15, 2024-09-15, 2025-09-14]}
    events:
      - {date: 2020-09-11, kind: payment, amount: "1000000.00"}
  market:
    prices:
      ALPHA: {2020-09-15: "100", 2021-09-15: "110", 2022-09-15: "101", 2023-09-15: "99", 2024-09-15: "96", 2025-09-14: "90"}
      BETA: {2020-09-15: "50", 2021-09-15: "50", 2022-09-15: "51", 2023-09-15: "60", 2024-09-15: "48", 2025-09-14: "46"}
  ask:
    - question: income
      date: 2025-09-14
      expect: {accruals: [{date: 2021-09-15, amount: "0.00"}, {date: 2022-09-15, amount: "160000.00"}, {date: 2023-09-15, amount: "0.00"}, {date: 2024-09-15, amount: "160000.00"}, {date: 2025-09-14, amount: "0.00"}], total: "320000.00"}
    - {question: claim, date: 2025-09-22, given: {outcome: survival, event_date: 2025-09-14}, expect: {benefits: {survival: "1000000.00"}, total: "1000000.00"}}

- name: a seven-year rouble contract fills the gaps in its tables; half-yearly barriers follow the policy year
  clauses: "[2.1] 9, 11.2; Q4, Q11"
  contract:
    number: IF-15
    programme: investment-2.1
    concluded: 2019-08-27
    starts: 2019-08-31
    ends: 2026-08-30
    premium: {amount: "500000.00", frequency: single, first_due: 2019-08-30}
    cover: {survival: "500000.00"}
    income:
      - formula: memory_coupon
        assets: [ALPHA]
        coupon: "0.03"
        dates: [2020-02-29, 2020-08-31, 2021-02-28, 2021-08-31, 2022-02-28, 2022-08-31, 2023-02-28, 2023-08-31, 2024-02-29, 2024-08-31, 2025-02-28, 2025-08-31, 2026-02-28, 2026-08-30]
    events:
      - {date: 2019-08-27, kind: payment, amount: "500000.00"}
  market:
    prices:
      ALPHA: {2019-08-31: "200", 2020-02-29: "190", 2020-08-31: "199", 2021-02-28: "200", 2021-08-31: "180", 2022-02-28: "195", 2022-08-31: "196", 2023-02-28: "191", 2023-08-31: "190", 2024-02-29: "170", 2024-08-31: "171", 2025-02-28: "169", 2025-08-31: "170.01", 2026-02-28: "150", 2026-08-30: "172"}
  ask:
    - question: income
      date: 2026-08-30
      expect: {accruals: [{date: 2020-02-29, amount: "0.00"}, {date: 2020-08-31, amount: "0.00"}, {date: 2021-02-28, amount: "0.00"}, {date: 2021-08-31, amount: "0.00"}, {date: 2022-02-28, amount: "0.00"}, {date: 2022-08-31, amount: "0.00"}, {date: 2023-02-28, amount: "105000.00"}, {date: 2023-08-31, amount: "0.00"}, {date: 2024-02-29, amount: "0.00"}, {date: 2024-08-31, amount: "45000.00"}, {date: 2025-02-28, amount: "0.00"}, {date: 2025-08-31, amount: "30000.00"}, {date: 2026-02-28, amount: "0.00"}, {date: 2026-08-30, amount: "30000.00"}], total: "210000.00"}
    - {question: exit, date: 2020-08-28, expect: {kind: surrender, amount: "250000.00"}}
    - {question: exit, date: 2020-08-31, expect: {kind: surrender, amount: "265000.00"}}
    - {question: exit, date: 2021-08-31, expect: {kind: surrender, amount: "285000.00"}}

- name: in dollars the barrier stays at 100%; the last year surrenders at 94%
  clauses: "[2] 9, 11.3, Pay 1.3, Currency; Q4"
  contract:
    number: IF-16
    programme: investment-2
    concluded: 2021-02-06
    starts: 2021-02-10
    ends: 2026-02-09
    currency: USD
    premium: {amount: "40000.00", frequency: single, first_due: 2021-02-09}
    cover: {survival: "40000.00"}
    income:
      - {formula: memory_coupon, assets: [ALPHA], coupon: "0.045", dates: [2022-02-10, 2023-02-10, 2024-02-10, 2025-02-10, 2026-02-09]}
    events:
      - {date: 2021-02-06, kind: payment, amount: "40000.00"}
  market:
    prices:
      ALPHA: {2021-02-10: "80", 2022-02-10: "81", 2023-02-10: "79", 2024-02-10: "78", 2025-02-10: "79", 2026-02-09: "79.99"}
    rates: {USD: {2021-02-10: "73.8526", 2025-02-07: "97.2823", 2025-06-03: "79.1285", 2025-06-05: "78.5025"}}
  ask:
    - question: income
      date: 2026-02-09
      expect: {accruals: [{date: 2022-02-10, amount: "1800.00"}, {date: 2023-02-10, amount: "0.00"}, {date: 2024-02-10, amount: "0.00"}, {date: 2025-02-10, amount: "0.00"}, {date: 2026-02-09, amount: "0.00"}], total: "1800.00"}
    - {question: exit, date: 2025-02-07, expect: {kind: surrender, amount: "35600.00", amount_rub: "3463249.88"}}
    - {question: exit, date: 2025-06-04, expect: {kind: surrender, amount: "37600.00", amount_rub: "2975231.60"}}
    - question: claim
      date: 2025-06-05
      given: {outcome: death, event_date: 2025-04-14, cause: accident, accident_date: 2025-04-14}
      expect: {benefits: {death: "40000.00", accident_death: "70000.00"}, total: "110000.00", total_rub: "8635275.00"}

- name: set 2.2 defers the death benefit and caps the accident benefit at one million (example 13)
  clauses: "[2.2] Pay 1.2, 1.3; C12.5.7; Q12"
  contract:
    number: IF-17
    programme: investment-2.2
    concluded: 2022-03-11
    starts: 2022-03-15
    ends: 2025-03-14
    premium: {amount: "2000000.00", frequency: single, first_due: 2022-03-14}
    cover: {survival: "2000000.00"}
    events:
      - {date: 2022-03-11, kind: payment, amount: "2000000.00"}
  ask:
    - question: claim
      date: 2024-07-01
      given: {outcome: death, event_date: 2024-05-20, cause: accident, accident_date: 2024-05-20}
      expect: {benefits: {deferred_death: "2000000.00", accident_death: "1000000.00"}, total: "3000000.00", deferred: "2000000.00"}
    - question: claim
      date: 2024-07-01
      given: {outcome: death, event_date: 2024-05-20}
      expect: {benefits: {deferred_death: "2000000.00"}, total: "2000000.00", deferred: "2000000.00", pay_by: 2025-03-28}
    - {question: claim, date: 2025-04-24, given: {outcome: death, event_date: 2025-03-03}, expect: {benefits: {deferred_death: "2000000.00"}, total: "2000000.00", pay_by: 2025-05-14}}

- name: set 2.1 defers the income with the death benefit; an accident adds one premium
  clauses: "[2.1] Pay 1.2, 1.3; Excl 2.5, 1.4; D4.2; Q12"
  contract:
    number: IF-18
    programme: investment-2.1
    concluded: 2023-04-24
    starts: 2023-04-28
    ends: 2026-04-27
    premium: {amount: "700000.00", frequency: single, first_due: 2023-04-27}
    cover: {survival: "650000.00"}
    income:
      - {formula: memory_coupon, assets: [ALPHA], coupon: "0.08", dates: [2024-04-28, 2025-04-28, 2026-04-27]}
    events:
      - {date: 2023-04-24, kind: payment, amount: "700000.00"}
      - {date: 2024-10-31, kind: option_value, amount: "8250.40"}
  market:
    prices:
      ALPHA: {2023-04-28: "100", 2024-04-28: "90"}
  ask:
    - question: claim
      date: 2024-12-20
      given: {outcome: death, event_date: 2024-11-11, cause: road_accident, accident_date: 2024-11-11}
      expect: {benefits: {deferred_death: "700000.00", accident_death: "700000.00"}, total: "1408250.40", deferred: "708250.40"}
    - question: claim
      date: 2024-12-20
      given: {outcome: death, event_date: 2024-11-11, cause: accident, accident_date: 2024-11-11, exclusions: ["2.5"]}
      expect: {benefits: {deferred_death: "700000.00"}, total: "708250.40", deferred: "708250.40", pay_by: 2026-05-13}
    - question: claim
      date: 2024-12-20
      given: {outcome: death, event_date: 2024-11-11, exclusions: ["1.4"], documents_complete: 2024-12-18}
      expect: {benefits: {}, total: "568250.40", pay_by: 2025-01-10}

- name: set 3 pays each year on the growth since the start, times the dollar's growth (example 4)
  clauses: "[3] 10; Q8"
  contract:
    number: IF-19
    programme: investment-3
    concluded: 2021-04-11
    starts: 2021-04-15
    ends: 2026-04-14
    premium: {amount: "520000.00", frequency: single, first_due: 2021-04-14}
    cover: {survival: "500000.00"}
    income:
      - {formula: growth, assets: [INDEX], participation: "0.3", fx: USD, dates: [2022-04-15, 2023-04-15, 2024-04-15, 2025-04-15, 2026-04-14]}
    events:
      - {date: 2021-04-11, kind: payment, amount: "520000.00"}
  market:
    prices:
      INDEX: {2021-04-15: "200", 2022-04-15: "220", 2023-04-15: "195", 2024-04-15: "230", 2025-04-15: "230", 2026-04-14: "200"}
    rates: {USD: {2021-04-15: "75", 2022-04-15: "80", 2023-04-15: "85", 2024-04-15: "70", 2025-04-15: "82.3", 2026-04-14: "90"}}
  ask:
    - question: income
      date: 2024-04-15
      expect: {accruals: [{date: 2022-04-15, amount: "16000.00"}, {date: 2023-04-15, amount: "0.00"}, {date: 2024-04-15, amount: "21000.00"}], total: "37000.00"}
    - question: income
      date: 2026-04-14
      expect: {accruals: [{date: 2022-04-15, amount: "16000.00"}, {date: 2023-04-15, amount: "0.00"}, {date: 2024-04-15, amount: "21000.00"}, {date: 2025-04-15, amount: "24690.00"}, {date: 2026-04-14, amount: "0.00"}], total: "61690.00"}
    - {question: claim, date: 2026-04-20, given: {outcome: survival, event_date: 2026-04-14}, expect: {benefits: {survival: "500000.00"}, total: "500000.00"}}

- name: set 3.1 in dollars has no currency factor and defers the death benefit
  clauses: "[3.1] 10, 12.3, Pay 1.2, 1.3; Currency; Q12"
  contract:
    number: IF-20
    programme: investment-3.1
    concluded: 2022-11-14
    starts: 2022-11-18
    ends: 2025-11-17
    currency: USD
    premium: {amount: "80000.00", frequency: single, first_due: 2022-11-17}
    cover: {survival: "76000.00"}
    income:
      - {formula: growth, assets: [INDEX], participation: "0.35", dates: [2023-11-18, 2024-11-18, 2025-11-17]}
    events:
      - {date: 2022-11-14, kind: payment, amount: "80000.00"}
  market:
    prices:
      INDEX: {2022-11-18: "412.50", 2023-11-18: "450.10", 2024-11-18: "400.00", 2025-11-17: "498.77"}
    rates: {USD: {2022-11-18: "60.3894", 2023-11-18: "89.1237", 2024-06-03: "90.1915", 2025-11-17: "81.1276", 2025-11-24: "79.0246"}}
  ask:
    - question: income
      date: 2025-11-17
      expect: {accruals: [{date: 2023-11-18, amount: "2424.63"}, {date: 2024-11-18, amount: "0.00"}, {date: 2025-11-17, amount: "5563.11"}], total: "7987.74"}
    - {question: claim, date: 2025-11-24, given: {outcome: survival, event_date: 2025-11-17}, expect: {benefits: {survival: "76000.00"}, total: "81563.11", total_rub: "6445492.14"}}
    - question: claim
      date: 2024-06-03
      given: {outcome: death, event_date: 2024-04-10, cause: accident, accident_date: 2024-04-10}
      expect: {benefits: {deferred_death: "80000.00", accident_death: "70000.00"}, total: "150000.00", deferred: "80000.00"}
    - {question: exit, date: 2024-06-03, expect: {kind: surrender, amount: "71200.00", amount_rub: "6421634.80"}}

- name: a death ends the contract at once, though its benefit is deferred
  clauses: "[3.1] 15.1.7; Q12"
  contract:
    number: IF-21
    programme: investment-3.1
    concluded: 2024-04-22
    starts: 2024-04-26
    ends: 2029-04-25
    premium: {amount: "300000.00", frequency: single, first_due: 2024-04-25}
    cover: {survival: "300000.00"}
    events:
      - {date: 2024-04-22, kind: payment, amount: "300000.00"}
      - {date: 2025-06-10, kind: death}
  ask:
    - {question: status, date: 2025-06-09, expect: {state: in_force, policy_year: 2}}
    - {question: status, date: 2025-06-11, expect: {state: ended, ended: 2025-06-10}}

- name: set 4 for seven years in dollars pays 114% and surrenders above the premium (example 10)
  clauses: "[4] 3.1-3.3, 11.2; Currency"
  contract:
    number: IF-22
    programme: investment-4
    concluded: 2019-05-16
    starts: 2019-05-20
    ends: 2026-05-19
    currency: USD
    premium: {amount: "10000.00", frequency: single, first_due: 2019-05-19}
    events:
      - {date: 2019-05-16, kind: payment, amount: "10000.00"}
  market:
    rates: {USD: {2025-05-19: "80.7689", 2025-07-01: "89.0214", 2026-05-25: "91.3377"}}
  ask:
    - {question: exit, date: 2025-05-19, expect: {kind: surrender, amount: "10100.00", amount_rub: "815765.89"}}
    - {question: exit, date: 2025-07-01, expect: {kind: surrender, amount: "10700.00", amount_rub: "952528.98"}}
    - question: claim
      date: 2025-07-01
      given: {outcome: death, event_date: 2025-05-30, cause: accident, accident_date: 2025-05-30}
      expect: {benefits: {death: "11400.00", accident_death: "20000.00"}, total: "31400.00"}
    - {question: claim, date: 2026-05-25, given: {outcome: survival, event_date: 2026-05-19}, expect: {benefits: {survival: "11400.00"}, total: "11400.00", total_rub: "1041249.78"}}

- name: set 4 for three years pays 106% and a yearly coupon on the premium; a half kopeck rounds up
  clauses: "[4] 3.1, 3.2, 9, 11.2"
  contract:
    number: IF-23
    programme: investment-4
    concluded: 2022-07-28
    starts: 2022-08-01
    ends: 2025-07-31
    premium: {amount: "30000.50", frequency: single, first_due: 2022-07-31}
    income:
      - {formula: memory_coupon, assets: [ALPHA, BETA], coupon: "0.05", dates: [2023-08-01, 2024-08-01, 2025-07-31]}
    events:
      - {date: 2022-07-28, kind: payment, amount: "30000.50"}
  market:
    prices:
      ALPHA: {2022-08-01: "100", 2023-08-01: "101", 2024-08-01: "100", 2025-07-31: "120"}
      BETA: {2022-08-01: "50", 2023-08-01: "55", 2024-08-01: "60", 2025-07-31: "50.01"}
  ask:
    - question: income
      date: 2025-07-31
      expect: {accruals: [{date: 2023-08-01, amount: "1500.03"}, {date: 2024-08-01, amount: "0.00"}, {date: 2025-07-31, amount: "3000.05"}], total: "4500.08"}
    - {question: exit, date: 2023-07-31, expect: {kind: surrender, amount: "22500.38"}}
    - {question: exit, date: 2024-07-31, expect: {kind: surrender, amount: "25500.43"}}
    - {question: exit, date: 2024-08-01, expect: {kind: surrender, amount: "28200.47"}}
    - {question: claim, date: 2025-01-20, given: {outcome: death, event_date: 2024-12-09}, expect: {benefits: {death: "31800.53"}, total: "31800.53"}}
    - {question: claim, date: 2025-08-05, given: {outcome: survival, event_date: 2025-07-31}, expect: {benefits: {survival: "31800.53"}, total: "34800.58"}}

- name: set 4 for three years in dollars borrows the end of the five-year row; a surrender ends the contract on receipt
  clauses: "[4] 11.2; C14.1.4; Q3, Q4"
  contract:
    number: IF-24
    programme: investment-4
    concluded: 2023-09-07
    starts: 2023-09-11
    ends: 2026-09-10
    currency: USD
    premium: {amount: "500.00", frequency: single, first_due: 2023-09-10}
    events:
      - {date: 2023-09-07, kind: payment, amount: "500.00"}
      - {date: 2025-10-06, kind: withdrawal}
  ask:
    - {question: exit, date: 2024-09-10, expect: {kind: surrender, amount: "460.00"}}
    - {question: exit, date: 2024-09-11, expect: {kind: surrender, amount: "490.00"}}
    - {question: exit, date: 2025-09-11, expect: {kind: surrender, amount: "515.00"}}
    - {question: status, date: 2025-10-07, expect: {state: surrendered, ended: 2025-10-06}}

- name: set 5 for three years pays 103% and has its own surrender table
  clauses: "[5] 3.1-3.3, 11.2"
  contract:
    number: IF-25
    programme: investment-5
    concluded: 2023-02-25
    starts: 2023-03-01
    ends: 2026-02-28
    premium: {amount: "250000.00", frequency: single, first_due: 2023-02-28}
    events:
      - {date: 2023-02-25, kind: payment, amount: "250000.00"}
  ask:
    - {question: exit, date: 2024-02-28, expect: {kind: surrender, amount: "182500.00"}}
    - {question: exit, date: 2024-02-29, expect: {kind: surrender, amount: "182500.00"}}
    - {question: exit, date: 2024-03-01, expect: {kind: surrender, amount: "205000.00"}}
    - {question: exit, date: 2025-02-28, expect: {kind: surrender, amount: "205000.00"}}
    - {question: exit, date: 2025-03-01, expect: {kind: surrender, amount: "230000.00"}}
    - question: claim
      date: 2025-06-02
      given: {outcome: death, event_date: 2025-04-21, cause: accident, accident_date: 2025-04-21}
      expect: {benefits: {death: "257500.00", accident_death: "500000.00"}, total: "757500.00", deferred: "0.00"}
    - {question: claim, date: 2026-03-04, given: {outcome: survival, event_date: 2026-02-28}, expect: {benefits: {survival: "257500.00"}, total: "257500.00", pay_by: 2026-03-19}}

- name: set 5.1 defers 110% and adds one premium for an accident; dollars use the same table
  clauses: "[5.1] 3.1-3.3, 11.2, Pay 1.2, 1.3; Q6, Q12"
  contract:
    number: IF-26
    programme: investment-5.1
    concluded: 2021-12-17
    starts: 2021-12-21
    ends: 2026-12-20
    currency: USD
    premium: {amount: "1500.00", frequency: single, first_due: 2021-12-20}
    events:
      - {date: 2021-12-17, kind: payment, amount: "1500.00"}
  ask:
    - question: claim
      date: 2024-03-11
      given: {outcome: death, event_date: 2024-01-30, cause: accident, accident_date: 2024-01-30}
      expect: {benefits: {deferred_death: "1650.00", accident_death: "1500.00"}, total: "3150.00", deferred: "1650.00"}
    - {question: exit, date: 2022-12-20, expect: {kind: surrender, amount: "945.00"}}
    - {question: exit, date: 2025-12-22, expect: {kind: surrender, amount: "1470.00", pay_by: 2026-01-15}}
    - {question: claim, date: 2026-12-23, given: {outcome: survival, event_date: 2026-12-20}, expect: {benefits: {survival: "1650.00"}, total: "1650.00"}}

- name: set 6 pays a quarterly coupon on the premium, and 85% on survival or death (example 6)
  clauses: "[6] 3.1-3.3, 9; Q6"
  contract:
    number: IF-27
    programme: investment-6
    concluded: 2023-05-27
    starts: 2023-05-31
    ends: 2026-05-30
    currency: USD
    premium: {amount: "20000.00", frequency: single, first_due: 2023-05-30}
    income:
      - formula: memory_coupon
        assets: [ALPHA]
        coupon: "0.0175"
        dates: [2023-08-31, 2023-11-30, 2024-02-29, 2024-05-31, 2024-08-31, 2024-11-30, 2025-02-28, 2025-05-31, 2025-08-31, 2025-11-30, 2026-02-28, 2026-05-30]
    events:
      - {date: 2023-05-27, kind: payment, amount: "20000.00"}
  market:
    prices:
      ALPHA: {2023-05-31: "100", 2023-08-31: "99", 2023-11-30: "100", 2024-02-29: "100.01", 2024-05-31: "104", 2024-08-31: "97"}
  ask:
    - {question: income, date: 2024-02-28, expect: {accruals: [{date: 2023-08-31, amount: "0.00"}, {date: 2023-11-30, amount: "0.00"}], total: "0.00"}}
    - question: income
      date: 2024-09-02
      expect: {accruals: [{date: 2023-08-31, amount: "0.00"}, {date: 2023-11-30, amount: "0.00"}, {date: 2024-02-29, amount: "1050.00"}, {date: 2024-05-31, amount: "350.00"}, {date: 2024-08-31, amount: "0.00"}], total: "1400.00"}
    - question: claim
      date: 2025-02-10
      given: {outcome: death, event_date: 2025-01-13, cause: accident, accident_date: 2025-01-13}
      expect: {benefits: {death: "17000.00", accident_death: "40000.00"}, total: "57000.00"}
    - {question: claim, date: 2026-06-03, given: {outcome: survival, event_date: 2026-05-30}, expect: {benefits: {survival: "17000.00"}, total: "17000.00"}}

- name: set 6 surrenders on the premium; the contract may raise the death sum (example 11)
  clauses: "[6] 3.2, 11.1-11.3; Currency; Q5, Q6"
  contract:
    number: IF-28
    programme: investment-6
    concluded: 2021-03-11
    starts: 2021-03-15
    ends: 2026-03-14
    currency: USD
    premium: {amount: "20000.00", frequency: single, first_due: 2021-03-14}
    cover: {death: "20000.00"}
    events:
      - {date: 2021-03-11, kind: payment, amount: "20000.00"}
  market:
    rates: {USD: {2024-06-01: "90"}}
  ask:
    - {question: exit, date: 2024-06-03, expect: {kind: surrender, amount: "17800.00", amount_rub: "1602000.00", pay_by: 2024-06-18}}
    - {question: claim, date: 2024-06-03, given: {outcome: death, event_date: 2024-04-15}, expect: {benefits: {death: "20000.00"}, total: "20000.00", total_rub: "1800000.00"}}

- name: set 6.1 defers 85% and adds one premium, capped, for an accident
  clauses: "[6.1] 3.1-3.3, 11.2, Pay 12.3, 12.4; C14.1.7; Q5, Q12"
  contract:
    number: IF-29
    programme: investment-6.1
    concluded: 2023-06-05
    starts: 2023-06-09
    ends: 2026-06-08
    premium: {amount: "6000000.00", frequency: single, first_due: 2023-06-08}
    events:
      - {date: 2023-06-05, kind: payment, amount: "6000000.00"}
  ask:
    - question: claim
      date: 2025-03-03
      given: {outcome: death, event_date: 2025-01-20, cause: accident, accident_date: 2025-01-20}
      expect: {benefits: {deferred_death: "5100000.00", accident_death: "5000000.00"}, total: "10100000.00", deferred: "5100000.00"}
    - {question: claim, date: 2025-03-03, given: {outcome: death, event_date: 2025-01-20}, expect: {total: "5100000.00", deferred: "5100000.00", pay_by: 2026-06-23}}
    - {question: exit, date: 2025-01-20, expect: {kind: surrender, amount: "4800000.00"}}
    - {question: claim, date: 2026-06-15, given: {outcome: survival, event_date: 2026-06-08}, expect: {benefits: {survival: "5100000.00"}, total: "5100000.00"}}

- name: set 6.2 runs its strategies together, both on the premium (example 7)
  clauses: "[6.2] 9.1-9.3, 11.2.1, 3.1-3.3"
  contract:
    number: IF-30
    programme: investment-6.2
    concluded: 2023-02-11
    starts: 2023-02-15
    ends: 2026-02-14
    premium: {amount: "600000.00", frequency: single, first_due: 2023-02-14}
    cover: {survival: "540000.00", death: "570000.00"}
    income:
      - formula: memory_coupon
        assets: [ALPHA]
        coupon: "0.025"
        dates: [2023-08-15, 2024-02-15, 2024-08-15, 2025-02-15, 2025-08-15, 2026-02-14]
        barriers: ["1", "1", "1", "1", "1", "1"]
      - {formula: growth, assets: [INDEX], participation: "0.4", dates: [2024-02-15, 2025-02-15, 2026-02-14]}
    events:
      - {date: 2023-02-11, kind: payment, amount: "600000.00"}
  market:
    prices:
      ALPHA: {2023-02-15: "100", 2023-08-15: "99", 2024-02-15: "105", 2024-08-15: "101", 2025-02-15: "100", 2025-08-15: "98", 2026-02-14: "100.5"}
      INDEX: {2023-02-15: "3000", 2024-02-15: "3333", 2025-02-15: "2950", 2026-02-14: "3150"}
  ask:
    - {question: income, date: 2024-02-15, expect: {accruals: [{date: 2023-08-15, amount: "0.00"}, {date: 2024-02-15, amount: "56640.00"}], total: "56640.00"}}
    - question: income
      date: 2026-02-14
      expect: {accruals: [{date: 2023-08-15, amount: "0.00"}, {date: 2024-02-15, amount: "56640.00"}, {date: 2024-08-15, amount: "15000.00"}, {date: 2025-02-15, amount: "0.00"}, {date: 2025-08-15, amount: "0.00"}, {date: 2026-02-14, amount: "57000.00"}], total: "128640.00"}
    - {question: exit, date: 2024-06-03, expect: {kind: surrender, amount: "432000.00"}}
    - {question: claim, date: 2024-07-15, given: {outcome: death, event_date: 2024-06-03}, expect: {benefits: {death: "570000.00"}, total: "570000.00"}}
    - {question: claim, date: 2026-02-18, given: {outcome: survival, event_date: 2026-02-14}, expect: {benefits: {survival: "540000.00"}, total: "597000.00"}}

- name: a one-year contract of set 6.2 surrenders at 95%; its accident cap is 150 million
  clauses: "[6.2] 11.2.1, 3.3, Pay 1.3"
  contract:
    number: IF-31
    programme: investment-6.2
    concluded: 2025-01-27
    starts: 2025-01-31
    ends: 2026-01-30
    premium: {amount: "80000000.00", frequency: single, first_due: 2025-01-30}
    cover: {survival: "78000000.00", death: "80000000.00"}
    events:
      - {date: 2025-01-27, kind: payment, amount: "80000000.00"}
  ask:
    - {question: exit, date: 2025-10-24, expect: {kind: surrender, ends: 2025-10-24, amount: "74100000.00", pay_by: 2025-11-10}}
    - question: claim
      date: 2025-12-01
      given: {outcome: death, event_date: 2025-10-24, cause: accident, accident_date: 2025-10-24}
      expect: {benefits: {death: "80000000.00", accident_death: "150000000.00"}, total: "230000000.00"}
    - {question: status, date: 2026-01-31, expect: {state: matured, ended: 2026-01-30}}

- name: set 6.3 takes its barriers from the contract and surrenders on the survival sum
  clauses: "[6.3] 9, 11.3, Pay 1.2, 1.3; Q9"
  contract:
    number: IF-32
    programme: investment-6.3
    concluded: 2024-01-27
    starts: 2024-01-31
    ends: 2026-01-30
    currency: USD
    premium: {amount: "1000.00", frequency: single, first_due: 2024-01-30}
    cover: {survival: "950.50"}
    income:
      - {formula: memory_coupon, assets: [ALPHA, BETA], coupon: "0.03", dates: [2024-07-31, 2025-01-31, 2025-07-31, 2026-01-30], barriers: ["0.9", "0.9", "0.7", "0.7"]}
    events:
      - {date: 2024-01-27, kind: payment, amount: "1000.00"}
  market:
    prices:
      ALPHA: {2024-01-31: "10", 2024-07-31: "9", 2025-01-31: "9.01", 2025-07-31: "7", 2026-01-30: "7.5"}
      BETA: {2024-01-31: "40", 2024-07-31: "45", 2025-01-31: "37", 2025-07-31: "41", 2026-01-30: "28.01"}
    rates: {USD: {2025-01-30: "98.0126", 2025-06-02: "78.6171"}}
  ask:
    - question: income
      date: 2026-01-30
      expect: {accruals: [{date: 2024-07-31, amount: "0.00"}, {date: 2025-01-31, amount: "60.00"}, {date: 2025-07-31, amount: "0.00"}, {date: 2026-01-30, amount: "60.00"}], total: "120.00"}
    - {question: exit, date: 2025-01-30, expect: {kind: surrender, amount: "845.95", amount_rub: "82913.76"}}
    - {question: exit, date: 2025-06-02, expect: {kind: surrender, amount: "893.47", amount_rub: "70242.02"}}
    - question: claim
      date: 2025-06-02
      given: {outcome: death, event_date: 2025-04-28, cause: accident, accident_date: 2025-04-28}
      expect: {benefits: {death: "1000.00", accident_death: "2000.00"}, total: "3000.00"}
    - {question: claim, date: 2026-02-04, given: {outcome: survival, event_date: 2026-01-30}, expect: {benefits: {survival: "950.50"}, total: "1010.50"}}

- name: set 6.4 defers the premium, not the survival sum
  clauses: "[6.4] Pay 1.1-1.3; Q12"
  contract:
    number: IF-33
    programme: investment-6.4
    concluded: 2024-04-22
    starts: 2024-04-26
    ends: 2026-04-25
    premium: {amount: "90000.00", frequency: single, first_due: 2024-04-25}
    cover: {survival: "99000.00"}
    events:
      - {date: 2024-04-22, kind: payment, amount: "90000.00"}
  ask:
    - question: claim
      date: 2025-03-17
      given: {outcome: death, event_date: 2025-02-10, cause: accident, accident_date: 2025-02-10}
      expect: {benefits: {deferred_death: "90000.00", accident_death: "90000.00"}, total: "180000.00", deferred: "90000.00"}
    - question: claim
      date: 2025-03-17
      given: {outcome: death, event_date: 2025-02-10}
      expect: {benefits: {deferred_death: "90000.00"}, total: "90000.00", deferred: "90000.00", pay_by: 2026-05-12}
    - {question: claim, date: 2026-04-29, given: {outcome: survival, event_date: 2026-04-25}, expect: {benefits: {survival: "99000.00"}, total: "99000.00", pay_by: 2026-05-15}}

- name: an autocall pays its coupon, stops the income and lifts the surrender value from the next day (example 8)
  clauses: "[6.5] 9.1, 9.2, 11.2; Q9, Q18"
  contract:
    number: IF-34
    programme: investment-6.5
    concluded: 2024-01-11
    starts: 2024-01-15
    ends: 2027-01-14
    premium: {amount: "1000000.00", frequency: single, first_due: 2024-01-14}
    cover: {survival: "1000000.00", accident_death: "1000000.00"}
    surrender_values: [{from: 2024-01-15, amount: "710000.00"}, {from: 2025-01-15, amount: "800000.00"}, {from: 2026-01-15, amount: "890000.00"}]
    income:
      - formula: memory_coupon
        assets: [ALPHA, BETA]
        coupon: "0.025"
        dates: [2024-04-15, 2024-07-15, 2024-10-15, 2025-01-15, 2025-04-15, 2025-07-15, 2025-10-15, 2026-01-15, 2026-04-15, 2026-07-15, 2026-10-15, 2027-01-14]
        autocall: "1"
        barriers: ["0.8", "0.8", "0.8", "0.8", "0.8", "0.8", "0.8", "0.8", "0.8", "0.8", "0.8", "0.8"]
    events:
      - {date: 2024-01-11, kind: payment, amount: "1000000.00"}
  market:
    prices:
      ALPHA: {2024-01-15: "100", 2024-04-15: "85", 2024-07-15: "101", 2024-10-15: "110"}
      BETA: {2024-01-15: "50", 2024-04-15: "39", 2024-07-15: "50.5", 2024-10-15: "55"}
  ask:
    - {question: income, date: 2024-07-15, expect: {accruals: [{date: 2024-04-15, amount: "0.00"}, {date: 2024-07-15, amount: "50000.00"}], total: "50000.00"}}
    - {question: income, date: 2025-07-15, expect: {total: "50000.00"}}
    - {question: exit, date: 2024-07-15, expect: {kind: surrender, amount: "710000.00"}}
    - {question: exit, date: 2024-07-16, expect: {kind: surrender, amount: "1000000.00"}}
    - {question: exit, date: 2026-02-02, expect: {kind: surrender, amount: "1000000.00"}}
    - {question: status, date: 2024-07-16, expect: {state: in_force}}

- name: the accident benefit of set 6.5 shares one cap with older contracts (example 14)
  clauses: "[6.5] 3.3, Pay 3.2, 4"
  contract:
    number: IF-35
    programme: investment-6.5
    concluded: 2024-09-02
    starts: 2024-09-06
    ends: 2027-09-05
    premium: {amount: "5000000.00", frequency: single, first_due: 2024-09-05}
    cover: {survival: "5000000.00", accident_death: "25000000.00"}
    surrender_values: [{from: 2024-09-06, amount: "3550000.00"}, {from: 2025-09-06, amount: "4000000.00"}, {from: 2026-09-06, amount: "4450000.00"}]
    events:
      - {date: 2024-09-02, kind: payment, amount: "5000000.00"}
  ask:
    - question: claim
      date: 2025-11-10
      given: {outcome: death, event_date: 2025-09-22, cause: accident, accident_date: 2025-09-22}
      expect: {benefits: {death: "5000000.00", accident_death: "25000000.00"}, total: "30000000.00"}
    - question: claim
      date: 2025-11-10
      given: {outcome: death, event_date: 2025-09-22, cause: accident, accident_date: 2025-09-22, paid_elsewhere: "30000000.00"}
      expect: {benefits: {death: "5000000.00", accident_death: "20000000.00"}, total: "25000000.00"}
    - question: claim
      date: 2025-11-10
      given: {outcome: death, event_date: 2025-09-22, cause: accident, accident_date: 2025-09-22, paid_elsewhere: "50000000.00"}
      expect: {benefits: {death: "5000000.00"}, total: "5000000.00"}
    - {question: claim, date: 2025-11-10, given: {outcome: death, event_date: 2025-09-05, cause: suicide}, expect: {benefits: {}, total: "3550000.00"}}
