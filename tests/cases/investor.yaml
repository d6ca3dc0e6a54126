# investor-6.1. X2 is item 2 of the annex on the additional sum; R marks a reading stated in the programme file.
# The expected values are model-computed from the rule book.

# Conclusion and cooling-off
- name: cover starts the day after payment; cooling-off runs from conclusion and rolls over a holiday
  clauses: "6.2, 6.3, 12.2.2, 12.7, 12.8; R"
  contract: &new
    number: INV-1
    programme: investor-6.1
    concluded: 2025-05-29
    starts: 2025-06-04
    ends: 2030-06-03
    premium: {amount: "400000.00", frequency: single, first_due: 2025-06-05}
    cover: {survival: "400000.00", death: "400000.00", accident_death: "400000.00"}
    surrender_values: [{from: 2025-06-04, amount: "260000.00"}, {from: 2026-06-04, amount: "284000.00"}, {from: 2027-06-04, amount: "310000.00"}, {from: 2028-06-04, amount: "338000.00"}, {from: 2029-06-04, amount: "368000.00"}]
    events:
      - &paid {date: 2025-06-03, kind: payment, amount: "400000.00"}
  ask:
    - {question: status, date: 2025-06-02, expect: {state: awaiting_payment, cooling_off_ends: 2025-06-16}}
    - {question: status, date: 2025-06-03, expect: {state: awaiting_start}}
    - {question: status, date: 2025-06-06, expect: {state: in_force, policy_year: 1, next_premium_due: null, arrears: "0.00"}}
    - {question: exit, date: 2025-06-16, given: {channel: office}, expect: {kind: cooling_off, ends: 2025-05-29, amount: "400000.00", pay_by: 2025-06-30}}
    - {question: exit, date: 2025-06-17, given: {channel: office}, expect: {kind: surrender, ends: 2025-06-17, amount: "260000.00", pay_by: 2025-08-18}}
    - {question: exit, date: 2025-06-23, given: {channel: post, sent: 2025-06-16}, expect: {kind: cooling_off, ends: 2025-05-29, amount: "400000.00", pay_by: 2025-07-07}}
    - {question: exit, date: 2025-06-23, given: {channel: post, sent: 2025-06-17}, expect: {kind: surrender, ends: 2025-06-23, amount: "260000.00", pay_by: 2025-08-22}}

- name: an annulment is not taken online, a surrender is
  clauses: "5.9, 6.3, 12.8; R"
  contract:
    <<: *new
    number: INV-2
    events: [*paid, {date: 2025-06-20, kind: withdrawal, channel: post, sent: 2025-06-16}]
  ask:
    - {question: exit, date: 2025-06-10, given: {channel: online}, expect: {kind: refused}}
    - {question: exit, date: 2025-06-17, given: {channel: online}, expect: {kind: surrender, ends: 2025-06-17, amount: "260000.00"}}
    - {question: status, date: 2025-06-23, expect: {state: cancelled, ended: 2025-05-29}}

- name: a contract may allow annulment online; a reported incident closes the period
  clauses: "5.9, 6.3, 12.8; R"
  contract:
    <<: *new
    number: INV-3
    terms: {online_filing: true}
    events: [*paid, {date: 2025-06-10, kind: incident}]
  ask:
    - {question: exit, date: 2025-06-09, given: {channel: online}, expect: {kind: cooling_off, ends: 2025-05-29, amount: "400000.00", pay_by: 2025-06-25}}
    - {question: exit, date: 2025-06-11, given: {channel: office}, expect: {kind: surrender, ends: 2025-06-11, amount: "260000.00", pay_by: 2025-08-11}}

- name: a premium that is short on its date leaves the contract unconcluded
  clauses: "7.4, 7.5"
  contract:
    <<: *new
    number: INV-4
    starts: 2025-06-06
    events:
      - {date: 2025-06-03, kind: payment, amount: "399999.99"}
      - {date: 2025-06-06, kind: payment, amount: "0.01"}
  ask:
    - {question: status, date: 2025-06-05, expect: {state: awaiting_payment}}
    - {question: status, date: 2025-06-06, expect: {state: never_in_force}}
    - {question: status, date: 2025-07-01, expect: {state: never_in_force}}

# The additional sum and survival
- name: a coupon needs every share strictly above its barrier, and then makes up for missed dates
  clauses: "X2-X4"
  contract: &five
    number: INV-5
    programme: investor-6.1
    concluded: 2020-10-12
    starts: 2020-10-14
    ends: 2025-10-13
    premium: {amount: "1000000.00", frequency: single, first_due: 2020-10-13}
    cover: {survival: "1000000.00", death: "1000000.00", accident_death: "600000.00"}
    surrender_values: [{from: 2020-10-14, amount: "650000.00"}, {from: 2021-10-14, amount: "710000.00"}, {from: 2022-10-14, amount: "775000.00"}, {from: 2023-10-14, amount: "845000.00"}, {from: 2024-10-14, amount: "920000.00"}]
    income: [{assets: [ALFA, BETA], participation: "0.8", dates: [2021-10-06, 2022-10-06, 2023-10-06, 2024-10-07, 2025-10-06]}]
    events:
      - &million {date: 2020-10-13, kind: payment, amount: "1000000.00"}
  market: &market
    prices:
      ALFA: {2020-10-12: "190", 2020-10-14: "200", 2021-10-06: "260", 2022-10-06: "200.01", 2023-10-06: "199.99", 2024-10-07: "190.01", 2025-10-06: "180.01"}
      BETA: {2020-10-12: "48", 2020-10-14: "50", 2021-10-06: "50", 2022-10-06: "50.01", 2023-10-06: "70", 2024-10-07: "47.51", 2025-10-06: "45.01"}
  ask:
    - {question: income, date: 2021-10-05, expect: {accruals: [], total: "0.00"}}
    - {question: income, date: 2022-10-06, expect: {accruals: [{date: 2021-10-06, amount: "0.00"}, {date: 2022-10-06, amount: "160000.00"}], total: "160000.00"}}
    - {question: income, date: 2025-10-06, expect: {accruals: [{date: 2021-10-06, amount: "0.00"}, {date: 2022-10-06, amount: "160000.00"}, {date: 2023-10-06, amount: "0.00"}, {date: 2024-10-07, amount: "160000.00"}, {date: 2025-10-06, amount: "80000.00"}], total: "400000.00"}}

- name: the lowered barriers are strict too, and what is missed at the end is lost
  clauses: "9.1; X2-X4"
  contract:
    <<: *five
    number: INV-6
    income: [{formula: memory_coupon, assets: [ALFA, BETA, GAMMA], coupon: "0.10", barriers: ["1", "1", "1", "0.95", "0.90"], dates: [2021-10-06, 2022-10-06, 2023-10-06, 2024-10-07, 2025-10-06]}]
  market:
    prices:
      ALFA: {2020-10-14: "200", 2021-10-06: "210", 2022-10-06: "220", 2023-10-06: "230", 2024-10-07: "240", 2025-10-06: "180"}
      BETA: {2020-10-14: "50", 2021-10-06: "51", 2022-10-06: "52", 2023-10-06: "48", 2024-10-07: "47.50", 2025-10-06: "60"}
      GAMMA: {2020-10-14: "12.4", 2021-10-06: "12.5", 2022-10-06: "12.3", 2023-10-06: "13", 2024-10-07: "14", 2025-10-06: "15"}
  ask:
    - {question: income, date: 2025-10-13, expect: {accruals: [{date: 2021-10-06, amount: "100000.00"}, {date: 2022-10-06, amount: "0.00"}, {date: 2023-10-06, amount: "0.00"}, {date: 2024-10-07, amount: "0.00"}, {date: 2025-10-06, amount: "0.00"}], total: "100000.00"}}
    - {question: claim, date: 2025-10-20, given: {outcome: survival, event_date: 2025-10-13}, expect: {benefits: {survival: "1000000.00"}, total: "1100000.00"}}

- name: a three-year contract; a day without a quote takes the last earlier one; half a kopeck rounds up
  clauses: "9.1; X2-X4"
  contract:
    number: INV-7
    programme: investor-6.1
    concluded: 2023-03-10
    starts: 2023-03-11
    ends: 2026-03-10
    premium: {amount: "333335.00", frequency: single, first_due: 2023-03-10}
    cover: {survival: "333335.00", death: "333335.00"}
    income: [{assets: [ALFA], participation: "0.73", dates: [2024-03-02, 2025-03-02, 2026-03-02]}]
    events:
      - {date: 2023-03-10, kind: payment, amount: "333335.00"}
  market:
    prices: {ALFA: {2023-03-10: "100", 2023-03-13: "104", 2024-03-01: "99", 2024-03-04: "105", 2025-02-28: "96", 2025-03-03: "106", 2026-03-02: "101"}}
  ask:
    - {question: income, date: 2026-03-02, expect: {accruals: [{date: 2024-03-02, amount: "0.00"}, {date: 2025-03-02, amount: "0.00"}, {date: 2026-03-02, amount: "73000.37"}], total: "73000.37"}}
    - {question: claim, date: 2026-03-20, given: {outcome: survival, event_date: 2026-03-10}, expect: {benefits: {survival: "333335.00"}, total: "406335.37"}}

- name: survival to the end pays the insured the sum and all that has accrued
  clauses: "1.3, 9.1, 11.2, 11.8, 11.11, 12.1.1"
  contract:
    <<: *five
    number: INV-8
    beneficiaries: &three [{name: Орлова Анна Петровна}, {name: Орлов Иван Петрович}, {name: Орлова Вера Павловна}]
  market: *market
  ask:
    - {question: status, date: 2025-10-13, expect: {state: in_force, policy_year: 5}}
    - {question: status, date: 2025-10-14, expect: {state: matured, ended: 2025-10-13}}
    - {question: exit, date: 2025-10-15, given: {channel: office}, expect: {kind: refused}}
    - {question: claim, date: 2025-10-24, given: {outcome: survival, event_date: 2025-10-13, documents_complete: 2025-10-15}, expect: {benefits: {survival: "1000000.00"}, deductions: "0.00", total: "1400000.00", payees: ["1400000.00"], notify_by: 2025-11-17, decide_by: 2025-12-15, pay_by: 2025-11-24}}

- name: each survival date pays its own amount and the additional sum not yet paid
  clauses: "3.1.1.1, 9.1, 9.2; R"
  contract:
    <<: *five
    number: INV-9
    survival_dates: [{date: 2022-10-13, amount: "5000.00"}, {date: 2023-10-13, amount: "5000.00"}, {date: 2024-10-13, amount: "5000.00"}]
    events:
      - *million
      - {date: 2022-11-01, kind: benefit, risk: survival, amount: "165000.00", event_date: 2022-10-13}
      - {date: 2023-11-01, kind: benefit, risk: survival, amount: "5000.00", event_date: 2023-10-13}
      - {date: 2024-11-01, kind: benefit, risk: survival, amount: "165000.00", event_date: 2024-10-13}
  market: *market
  ask:
    - {question: claim, date: 2022-10-20, given: {outcome: survival, event_date: 2022-10-13}, expect: {benefits: {survival: "5000.00"}, total: "165000.00"}}
    - {question: status, date: 2022-11-02, expect: {state: in_force, policy_year: 3}}
    - {question: claim, date: 2023-10-20, given: {outcome: survival, event_date: 2023-10-13}, expect: {benefits: {survival: "5000.00"}, total: "5000.00"}}
    - {question: claim, date: 2024-10-21, given: {outcome: survival, event_date: 2024-10-13}, expect: {benefits: {survival: "5000.00"}, total: "165000.00"}}
    - {question: claim, date: 2025-04-21, given: {outcome: death, event_date: 2025-03-03}, expect: {benefits: {death: "1000000.00"}, total: "1000000.00"}}
    - {question: claim, date: 2025-10-20, given: {outcome: survival, event_date: 2025-10-13}, expect: {benefits: {survival: "1000000.00"}, total: "1080000.00"}}

# Surrender
- name: surrender ends on the date asked for, never before receipt, and forfeits the additional sum
  clauses: "10.5, 12.2.2, 12.7"
  contract:
    <<: *five
    number: INV-10
    events: [*million, {date: 2024-11-01, kind: withdrawal, channel: office, requested: 2024-12-02}]
  market: *market
  ask:
    - {question: exit, date: 2023-10-13, expect: {kind: surrender, ends: 2023-10-13, amount: "775000.00", pay_by: 2023-12-12}}
    - {question: exit, date: 2023-08-01, given: {requested: 2023-10-16}, expect: {kind: surrender, ends: 2023-10-16, amount: "845000.00", pay_by: 2023-12-15}}
    - {question: exit, date: 2023-11-02, given: {channel: post, sent: 2023-10-10, requested: 2023-10-10}, expect: {kind: surrender, ends: 2023-11-02, amount: "845000.00", pay_by: 2024-01-09}}
    - {question: exit, date: 2023-12-31, expect: {ends: 2023-12-31, pay_by: 2024-02-29}}
    - {question: status, date: 2024-11-29, expect: {state: in_force}}
    - {question: status, date: 2024-12-03, expect: {state: surrendered, ended: 2024-12-02}}

# Death claims
- name: death pays no additional sum; an accident adds its own sum for one year
  clauses: "1.3, 3.3, 9.2, 9.3, 10.1"
  contract: &deaths {<<: *five, number: INV-11, beneficiaries: *three}
  market: *market
  ask:
    - {question: claim, date: 2025-04-30, given: {outcome: death, event_date: 2025-03-06}, expect: {benefits: {death: "1000000.00"}, deductions: "0.00", total: "1000000.00", payees: ["333333.34", "333333.33", "333333.33"]}}
    - {question: claim, date: 2025-04-30, given: {outcome: death, cause: road_accident, accident_date: 2024-03-11, event_date: 2025-03-11}, expect: {benefits: {death: "1000000.00", accident_death: "600000.00"}, total: "1600000.00", payees: ["533333.34", "533333.33", "533333.33"]}}
    - {question: claim, date: 2025-04-30, given: {outcome: death, cause: accident, accident_date: 2024-03-11, event_date: 2025-03-12}, expect: {benefits: {death: "1000000.00"}, total: "1000000.00"}}
    - {question: claim, date: 2025-11-20, given: {outcome: death, event_date: 2025-10-14}, expect: {benefits: {}}}

- name: notice runs from learning, the decision from the last document, payment from the act
  clauses: "8.2.4, 11.2, 11.8, 11.10, 11.11; R"
  contract: {<<: *five, number: INV-12}
  market: *market
  ask:
    - {question: claim, date: 2024-04-15, given: {outcome: death, event_date: 2024-01-25, documents_complete: 2024-02-27}, expect: {notify_by: 2024-02-29, decide_by: 2024-04-27, pay_by: 2024-05-17}}  # 27 April is a worked Saturday
    - {question: claim, date: 2025-05-30, given: {outcome: death, event_date: 2025-03-06, learned: 2025-03-27, documents_complete: 2025-04-13}, expect: {notify_by: 2025-05-05, decide_by: 2025-06-16, pay_by: 2025-07-01}}
    - {question: claim, date: 2025-05-30, given: {outcome: death, event_date: 2025-03-06, documents_complete: 2025-04-13, paused: [{from: 2025-06-04, until: 2025-06-20}]}, expect: {pay_by: 2025-07-15}}

- name: some exclusions strike only the accident benefit; an uncovered death returns the surrender value
  clauses: "4.3, 4.4, 10.5, 12.1.3, 12.4; R"
  contract: {<<: *deaths, number: INV-13}
  market: *market
  ask:
    - {question: claim, date: 2025-04-30, given: {outcome: death, cause: road_accident, accident_date: 2025-03-06, event_date: 2025-03-06, exclusions: ["4.4.3"]}, expect: {benefits: {death: "1000000.00"}, total: "1000000.00"}}
    - {question: claim, date: 2025-04-30, given: {outcome: death, cause: accident, accident_date: 2025-03-06, event_date: 2025-03-06, exclusions: ["4.3.2"]}, expect: {benefits: {}, total: "920000.00", payees: ["306666.67", "306666.67", "306666.66"]}}
    - {question: claim, date: 2022-11-21, given: {outcome: death, cause: suicide, event_date: 2022-10-11}, expect: {benefits: {}, total: "710000.00"}}
    - {question: claim, date: 2022-11-21, given: {outcome: death, cause: suicide, event_date: 2022-10-17}, expect: {benefits: {death: "1000000.00"}, total: "1000000.00"}}

- name: where another person is insured, an uncovered death returns the value to the holder alone
  clauses: "1.3, 4.3.3, 12.4"
  contract:
    <<: *new
    number: INV-14
    holder: {name: Орлова Нина Сергеевна, born: 1961-02-11}
    insured: {name: Орлов Пётр Ильич, born: 1984-06-02}
    beneficiaries: [{name: Орлова Анна Петровна, share: "0.75"}, {name: Орлов Иван Петрович, share: "0.25"}]
  ask:
    - {question: claim, date: 2026-02-16, given: {outcome: death, event_date: 2025-12-10}, expect: {total: "400000.00", payees: ["300000.00", "100000.00"]}}
    - {question: claim, date: 2026-02-16, given: {outcome: death, event_date: 2025-12-10, exclusions: ["4.3.3"]}, expect: {benefits: {}, total: "260000.00", payees: ["260000.00"]}}

- name: a currency contract pays roubles at the Bank of Russia rate of the payment day
  clauses: "7.3, 11.11, 12.7; X2"
  contract:
    number: INV-15
    programme: investor-6.1
    concluded: 2022-09-05
    starts: 2022-09-06
    ends: 2025-09-05
    currency: USD
    premium: {amount: "15000.00", frequency: single, first_due: 2022-09-05}
    cover: {survival: "15000.00", death: "15000.00"}
    surrender_values: [{from: 2022-09-06, amount: "11850.00"}, {from: 2023-09-06, amount: "12825.50"}, {from: 2024-09-06, amount: "13875.00"}]
    income: [{assets: [ALFA], participation: "0.45", dates: [2023-08-29, 2024-08-29, 2025-08-29]}]
    events:
      - {date: 2022-09-05, kind: payment, amount: "15000.00", amount_rub: "905569.50"}
  market:
    prices: {ALFA: {2022-09-06: "80", 2023-08-29: "75", 2024-08-29: "88", 2025-08-29: "79"}}
    rates: {USD: {2022-09-03: "60.3713", 2024-02-10: "90.8901", 2024-02-13: "91.0758", 2024-03-16: "91.8700", 2025-09-05: "81.2977", 2025-09-16: "83.0718"}}
  ask:
    - {question: exit, date: 2024-02-12, expect: {kind: surrender, amount: "12825.50", amount_rub: "1165710.98"}}
    - {question: claim, date: 2024-03-18, given: {outcome: death, event_date: 2024-02-13}, expect: {total: "15000.00", total_rub: "1378050.00"}}
    - {question: income, date: 2025-09-05, expect: {accruals: [{date: 2023-08-29, amount: "0.00"}, {date: 2024-08-29, amount: "1350.00"}, {date: 2025-08-29, amount: "0.00"}], total: "1350.00"}}
    - {question: claim, date: 2025-09-16, given: {outcome: survival, event_date: 2025-09-05}, expect: {benefits: {survival: "15000.00"}, total: "16350.00", total_rub: "1358223.93"}}
