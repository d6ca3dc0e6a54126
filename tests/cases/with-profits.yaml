# with-profits. L7 is item 7 of the loan appendix; R marks a reading stated in the programme file.
# The expected values are model-computed from the rule book.

# Conclusion and cooling-off
- name: cooling-off ends on a holiday and rolls over; a letter counts from its dispatch (example 1)
  clauses: "1.5, 5.8, 10.5, 10.7, 10.9"
  contract: &new
    number: WP-1
    programme: with-profits
    concluded: 2025-04-17
    starts: 2025-04-25
    ends: 2030-04-24
    premium: {amount: "500000.00", frequency: single, first_due: 2025-04-22}
    cover: {survival: "500000.00", death: "500000.00"}
    surrender_values: [{from: 2025-04-25, amount: "350000.00"}, {from: 2026-04-25, amount: "375000.00"}, {from: 2027-04-25, amount: "405000.00"}, {from: 2028-04-25, amount: "435000.00"}, {from: 2029-04-25, amount: "470000.00"}]
    events:
      - &paid {date: 2025-04-18, kind: payment, amount: "500000.00"}
  ask:
    - {question: status, date: 2025-04-17, expect: {state: awaiting_payment, cooling_off_ends: 2025-05-05}}
    - {question: status, date: 2025-04-24, expect: {state: awaiting_start}}
    - {question: status, date: 2025-04-25, expect: {state: in_force, policy_year: 1, next_premium_due: null, arrears: "0.00"}}
    - {question: exit, date: 2025-05-12, given: {channel: post, sent: 2025-05-05}, expect: {kind: cooling_off, ends: 2025-05-05, amount: "500000.00", pay_by: 2025-05-26}}
    - {question: exit, date: 2025-05-05, expect: {kind: cooling_off, ends: 2025-05-05, amount: "500000.00", pay_by: 2025-05-21}}
    - {question: exit, date: 2025-05-06, given: {channel: office}, expect: {kind: surrender, ends: 2025-05-06, amount: "350000.00", pay_by: 2025-05-22}}
    - {question: exit, date: 2025-05-12, given: {channel: post, sent: 2025-05-06}, expect: {kind: surrender, ends: 2025-05-12, amount: "350000.00", pay_by: 2025-05-26}}

- name: a late start of cover stretches cooling-off to the day before it (example 2)
  clauses: "1.5, 1.7, 10.7, 10.9"
  contract:
    number: WP-2
    programme: with-profits
    concluded: 2025-03-03
    starts: 2025-04-01
    ends: 2028-03-31
    premium: {amount: "300000.00", frequency: single, first_due: 2025-03-10}
    cover: {survival: "300000.00", death: "300000.00"}
    surrender_values: [{from: 2025-04-01, amount: "228000.00"}, {from: 2026-04-01, amount: "249000.00"}, {from: 2027-04-01, amount: "273000.00"}]
    events:
      - {date: 2025-03-04, kind: payment, amount: "300000.00"}
  ask:
    - {question: status, date: 2025-03-20, expect: {state: awaiting_start, cooling_off_ends: 2025-03-31}}
    - {question: exit, date: 2025-03-31, expect: {kind: cooling_off, ends: 2025-03-31, amount: "300000.00", pay_by: 2025-04-14}}
    - {question: exit, date: 2025-04-01, expect: {kind: surrender, ends: 2025-04-01, amount: "228000.00", pay_by: 2025-04-15}}
    - {question: claim, date: 2025-04-28, given: {outcome: death, event_date: 2025-03-31}, expect: {benefits: {}}}
    - {question: claim, date: 2025-04-28, given: {outcome: death, event_date: 2025-04-01}, expect: {benefits: {death: "300000.00"}, total: "300000.00"}}

- name: a fourteenth day that is a worked Saturday does not roll; without a table there is no surrender value
  clauses: "1.5, 10.9, 11.1"
  contract:
    number: WP-3
    programme: with-profits
    concluded: 2025-10-18
    starts: 2025-10-22
    ends: 2028-10-21
    premium: {amount: "150000.50", frequency: single, first_due: 2025-10-21}
    cover: {survival: "150000.50", death: "150000.50"}
    events:
      - {date: 2025-10-20, kind: payment, amount: "150000.50"}
  ask:
    - {question: status, date: 2025-10-22, expect: {state: in_force, cooling_off_ends: 2025-11-01}}
    - {question: exit, date: 2025-10-24, expect: {kind: cooling_off, amount: "150000.50", pay_by: 2025-11-10}}
    - {question: exit, date: 2025-11-01, expect: {kind: cooling_off, ends: 2025-11-01, amount: "150000.50", pay_by: 2025-11-18}}
    - {question: exit, date: 2025-11-02, expect: {kind: surrender, ends: 2025-11-02, amount: "0.00"}}

- name: a premium one kopeck short on the due date never starts the contract
  clauses: "5.8, 5.9"
  contract:
    <<: *new
    number: WP-4
    events:
      - {date: 2025-04-18, kind: payment, amount: "499999.99"}
      - {date: 2025-04-23, kind: payment, amount: "0.01"}
  ask:
    - {question: status, date: 2025-04-22, expect: {state: awaiting_payment}}
    - {question: status, date: 2025-04-23, expect: {state: never_in_force}}
    - {question: status, date: 2025-04-25, expect: {state: never_in_force}}

- name: a company may cancel too, here within the contract's own 30 days, and is never lent to
  clauses: "1.5, 10.4.4, 10.7.1, 16.5; L4.1"
  contract:
    <<: *new
    number: WP-5
    holder: {name: ООО «Пример», company: true}
    insured: {name: Орлов Пётр Ильич, born: 1984-06-02}
    terms: {cooling_off_days: 30, loans: true}
    events: [*paid, {date: 2025-05-23, kind: withdrawal, channel: post, sent: 2025-05-19}]
  ask:
    - {question: status, date: 2025-05-16, expect: {state: in_force, cooling_off_ends: 2025-05-19}}
    - {question: loan, date: 2025-05-16, expect: {debt: "0.00", available: "0.00"}}
    - {question: exit, date: 2025-05-19, given: {channel: office}, expect: {kind: cooling_off, ends: 2025-05-19, amount: "500000.00", pay_by: 2025-06-02}}
    - {question: status, date: 2025-05-26, expect: {state: cancelled, ended: 2025-05-19}}

# Surrender and the end of the term
- name: the table row is that of the termination date, at most 30 days after receipt (example 3)
  clauses: "10.2.3, 10.2.4, 11.2, 11.3; R"
  contract: &running
    number: WP-6
    programme: with-profits
    concluded: 2023-05-25
    starts: 2023-06-02
    ends: 2028-06-01
    premium: {amount: "1000000.00", frequency: single, first_due: 2023-05-31}
    cover: {survival: "1000000.00", death: "1000000.00", accident_death: "500000.00"}
    surrender_values: [{from: 2023-06-02, amount: "720000.00"}, {from: 2024-06-02, amount: "780000.00"}, {from: 2025-06-02, amount: "850000.00"}, {from: 2026-06-02, amount: "900000.00"}, {from: 2027-06-02, amount: "950000.00"}]
    events:
      - &million {date: 2023-05-25, kind: payment, amount: "1000000.00"}
  ask:
    - {question: exit, date: 2025-05-20, expect: {kind: surrender, ends: 2025-05-20, amount: "780000.00", pay_by: 2025-06-03}}
    - {question: exit, date: 2025-05-20, given: {requested: 2025-06-02}, expect: {kind: surrender, ends: 2025-06-02, amount: "850000.00", pay_by: 2025-06-18}}
    - {question: exit, date: 2025-05-20, given: {requested: 2025-07-01}, expect: {kind: surrender, ends: 2025-06-19, amount: "850000.00", pay_by: 2025-07-03}}
    - {question: exit, date: 2025-04-30, given: {requested: 2025-06-02}, expect: {ends: 2025-05-30, amount: "780000.00", pay_by: 2025-06-17}}
    - {question: exit, date: 2025-06-01, expect: {ends: 2025-06-01, amount: "780000.00", pay_by: 2025-06-17}}
    - {question: exit, date: 2025-06-03, given: {channel: post, sent: 2025-05-27, requested: 2025-05-27}, expect: {kind: surrender, ends: 2025-06-03, amount: "850000.00", pay_by: 2025-06-19}}
    - {question: loan, date: 2025-05-20, expect: {debt: "0.00", available: "0.00"}}  # this contract has no loan terms

- name: cover runs to the termination date; a surrendered contract pays nothing more
  clauses: "1.7, 10.1.4, 10.2.3; R"
  contract:
    <<: *running
    number: WP-7
    events: [*million, {date: 2025-05-20, kind: withdrawal, requested: 2025-06-02}]
  ask:
    - {question: status, date: 2025-05-30, expect: {state: in_force, policy_year: 2}}
    - {question: status, date: 2025-06-03, expect: {state: surrendered, ended: 2025-06-02}}
    - {question: exit, date: 2025-06-10, expect: {kind: refused}}
    - {question: claim, date: 2025-07-10, given: {outcome: death, event_date: 2025-06-05}, expect: {benefits: {}}}

- name: policy years from 29 February; a term under five years allows no loan
  clauses: "5.6, 5.7, 5.10; L4.2"
  contract:
    number: WP-8
    programme: with-profits
    concluded: 2024-02-15
    starts: 2024-02-29
    ends: 2028-02-28
    premium: {amount: "400000.00", frequency: single, first_due: 2024-02-20}
    cover: {survival: "400000.00", death: "400000.00"}
    surrender_values: [{from: 2024-02-29, amount: "290000.00"}, {from: 2025-02-28, amount: "315000.00"}, {from: 2026-02-28, amount: "340000.00"}, {from: 2027-02-28, amount: "370000.00"}]
    terms: {loans: true}
    events:
      - {date: 2024-02-20, kind: payment, amount: "400000.00"}
  ask:
    - {question: status, date: 2024-02-29, expect: {state: in_force, policy_year: 1, cooling_off_ends: 2024-02-29}}
    - {question: status, date: 2025-02-27, expect: {policy_year: 1}}
    - {question: status, date: 2025-02-28, expect: {policy_year: 2}}
    - {question: loan, date: 2025-03-03, expect: {debt: "0.00", available: "0.00"}}
    - {question: status, date: 2028-02-28, expect: {state: in_force, policy_year: 4}}
    - {question: status, date: 2028-02-29, expect: {state: matured, ended: 2028-02-28}}

- name: survival pays its own sum; after the term there is no surrender and no death cover
  clauses: "5.7, 5.10, 7.2.2, 8.1, 8.7"
  contract: &maturing
    number: WP-9
    programme: with-profits
    concluded: 2019-11-18
    starts: 2019-11-26
    ends: 2024-11-25
    premium: {amount: "600000.00", frequency: single, first_due: 2019-11-22}
    cover: {survival: "630000.00", death: "600000.00"}
    surrender_values: [{from: 2019-11-26, amount: "420000.00"}, {from: 2020-11-26, amount: "455000.00"}, {from: 2021-11-26, amount: "490000.00"}, {from: 2022-11-26, amount: "530000.00"}, {from: 2023-11-26, amount: "575000.00"}]
    events:
      - &old {date: 2019-11-18, kind: payment, amount: "600000.00"}
  ask:
    - {question: status, date: 2024-11-25, expect: {state: in_force, policy_year: 5}}
    - {question: status, date: 2024-11-26, expect: {state: matured, ended: 2024-11-25}}
    - {question: exit, date: 2024-11-26, expect: {kind: refused}}
    - {question: claim, date: 2024-12-10, given: {outcome: survival, event_date: 2024-11-25, documents_complete: 2024-12-02}, expect: {benefits: {survival: "630000.00"}, deductions: "0.00", total: "630000.00", notify_by: 2025-01-09, pay_by: 2025-01-22}}
    - {question: claim, date: 2024-12-20, given: {outcome: death, event_date: 2024-11-25}, expect: {benefits: {death: "600000.00"}, total: "600000.00"}}
    - {question: claim, date: 2024-12-20, given: {outcome: death, event_date: 2024-11-26}, expect: {benefits: {}}}

# Investment income and the annuity
- name: income follows the underlying and the investment currency (example 4)
  clauses: "12.5, 12.6.1"
  contract: &invested
    <<: *running
    number: WP-10
    cover: {survival: "1000000.00", annuity: "10000.00", death: "1000000.00"}
    survival_dates: [{date: 2024-06-03, amount: "10000.00"}, {date: 2025-06-02, amount: "10000.00"}, {date: 2026-06-02, amount: "10000.00"}]
    income: [{formula: growth, assets: [INDEX], participation: "0.65", fx: USD, dates: [2024-06-03, 2025-06-02, 2026-06-02]}]
  market: &market
    prices: {INDEX: {2023-05-25: "2400", 2023-06-02: "2500", 2024-06-03: "2873.45", 2025-06-02: "2500", 2026-06-02: "2310.80"}}
    rates: {USD: {2023-05-25: "73.1", 2023-06-02: "74.5", 2024-06-03: "81.2345", 2025-06-02: "90.1", 2026-06-02: "70.2"}}
  ask:
    - {question: income, date: 2024-06-02, expect: {accruals: [], total: "0.00"}}
    - {question: income, date: 2024-06-03, expect: {accruals: [{date: 2024-06-03, amount: "105874.18"}], total: "105874.18"}}
    - {question: income, date: 2026-06-02, expect: {accruals: [{date: 2024-06-03, amount: "105874.18"}, {date: 2025-06-02, amount: "0.00"}, {date: 2026-06-02, amount: "0.00"}], total: "105874.18"}}

- name: every date is measured from the start, and earlier income is not netted (example 4)
  clauses: "12.6.1; R"
  contract: &rouble
    <<: *invested
    number: WP-11
    income: [{assets: [INDEX], participation: "0.65", dates: [2024-06-03, 2025-06-02, 2026-06-02]}]
  market: &rising
    prices: {INDEX: {2023-06-02: "2500", 2024-06-03: "2873.45", 2025-06-02: "2700", 2026-06-02: "3000.01"}}
  ask:
    - {question: income, date: 2024-12-31, expect: {accruals: [{date: 2024-06-03, amount: "97097.00"}], total: "97097.00"}}
    - {question: income, date: 2026-06-02, expect: {accruals: [{date: 2024-06-03, amount: "97097.00"}, {date: 2025-06-02, amount: "52000.00"}, {date: 2026-06-02, amount: "130002.60"}], total: "279099.60"}}

- name: a day without a quote takes the last earlier one; a falling currency cuts the income
  clauses: "12.6.1; R"
  contract:
    number: WP-12
    programme: with-profits
    concluded: 2023-12-25
    starts: 2024-01-01
    ends: 2026-12-31
    premium: {amount: "777777.77", frequency: single, first_due: 2023-12-28}
    cover: {survival: "777777.77", annuity: "1000.00", death: "777777.77"}
    survival_dates: [{date: 2025-01-01, amount: "1000.00"}, {date: 2026-01-01, amount: "1000.00"}]
    income: [{assets: [INDEX], participation: "1.15", fx: EUR, dates: [2025-01-01, 2026-01-01]}]
    events:
      - {date: 2023-12-25, kind: payment, amount: "777777.77"}
  market:
    prices: {INDEX: {2023-12-29: "181.37", 2024-01-02: "185.00", 2024-12-30: "199.02", 2025-01-02: "204.00", 2025-12-30: "190.55", 2026-01-02: "170.00"}}
    rates: {EUR: {2023-12-30: "99.1919", 2024-01-10: "98.5", 2024-12-29: "106.1028", 2025-01-10: "105.0", 2025-12-31: "92.0938"}}
  ask:
    - {question: income, date: 2025-01-15, expect: {accruals: [{date: 2025-01-01, amount: "93107.20"}]}}
    - {question: income, date: 2026-01-15, expect: {accruals: [{date: 2025-01-01, amount: "93107.20"}, {date: 2026-01-01, amount: "42032.46"}], total: "135139.66"}}

- name: half a kopeck of income rounds up
  clauses: "12.6.1"
  contract:
    <<: *new
    number: WP-13
    cover: {survival: "500000.00", annuity: "500.00", death: "500000.00"}
    survival_dates: [{date: 2025-10-27, amount: "500.00"}, {date: 2026-04-27, amount: "500.00"}]
    income: [{assets: [INDEX], participation: "0.65", dates: [2025-10-27, 2026-04-27]}]
  market:
    prices: {INDEX: {2025-04-25: "2000", 2025-10-27: "2100.01", 2026-04-27: "2000.01"}}
  ask:
    - {question: income, date: 2026-04-27, expect: {accruals: [{date: 2025-10-27, amount: "16251.63"}, {date: 2026-04-27, amount: "1.63"}], total: "16253.26"}}
    - {question: claim, date: 2025-11-05, given: {outcome: survival, event_date: 2025-10-27}, expect: {benefits: {annuity: "500.00"}, total: "16751.63"}}

- name: a currency policy settles everything at its own rate (example 5)
  clauses: "6.3.1, 8.8.1, 10.5, 11.4, 12.6.2, 12.7"
  contract:
    number: WP-14
    programme: with-profits
    concluded: 2023-05-25
    starts: 2023-06-02
    ends: 2028-06-01
    currency: USD
    fixed_rate: "78.5"
    premium: {amount: "10000.00", frequency: single, first_due: 2023-05-31}
    cover: {survival: "10000.00", annuity: "100.00", death: "10000.00"}
    surrender_values: [{from: 2023-06-02, amount: "7200.55"}, {from: 2024-06-02, amount: "7800.00"}, {from: 2025-06-02, amount: "8500.00"}, {from: 2026-06-02, amount: "9000.00"}, {from: 2027-06-02, amount: "9500.00"}]
    survival_dates: [{date: 2024-06-03, amount: "100.00"}]
    income: [{assets: [INDEX], participation: "0.65", dates: [2024-06-03]}]
    events:
      - {date: 2023-05-25, kind: payment, amount: "10000.00", amount_rub: "785000.00"}
  market: *market
  ask:
    - {question: exit, date: 2023-06-08, expect: {kind: cooling_off, amount: "10000.00", amount_rub: "785000.00", pay_by: 2023-06-23}}
    - {question: exit, date: 2023-06-09, expect: {kind: surrender, amount: "7200.55", amount_rub: "565243.18"}}
    - {question: claim, date: 2024-03-12, given: {outcome: death, event_date: 2024-02-12}, expect: {benefits: {death: "10000.00"}, total: "10000.00", total_rub: "785000.00"}}
    - {question: income, date: 2024-06-03, expect: {total: "970.97"}}
    - {question: claim, date: 2024-06-10, given: {outcome: survival, event_date: 2024-06-03}, expect: {benefits: {annuity: "100.00"}, total: "1070.97", total_rub: "84071.15"}}

- name: the issuer's bankruptcy stops later income but not the annuity
  clauses: "8.2, 12.8.2; R"
  contract:
    <<: *rouble
    number: WP-15
    events:
      - *million
      - &first_annuity {date: 2024-06-20, kind: benefit, risk: annuity, amount: "107097.00", event_date: 2024-06-03}
      - {date: 2025-02-10, kind: issuer_default}
  market: *rising
  ask:
    - {question: income, date: 2026-06-02, expect: {accruals: [{date: 2024-06-03, amount: "97097.00"}, {date: 2025-06-02, amount: "0.00"}, {date: 2026-06-02, amount: "0.00"}], total: "97097.00"}}
    - {question: claim, date: 2025-06-10, given: {outcome: survival, event_date: 2025-06-02}, expect: {benefits: {annuity: "10000.00"}, total: "10000.00"}}

- name: each annuity brings its own income; it neither ends the contract nor lowers the death benefit
  clauses: "8.1-8.3, 8.7, 12.1; R"
  contract: {<<: *rouble, number: WP-16, events: [*million, *first_annuity]}
  market: *rising
  ask:
    - {question: claim, date: 2024-06-14, given: {outcome: survival, event_date: 2024-06-03, documents_complete: 2024-06-05}, expect: {benefits: {annuity: "10000.00"}, deductions: "0.00", total: "107097.00", notify_by: 2024-07-08, pay_by: 2024-07-18}}
    - {question: status, date: 2024-06-21, expect: {state: in_force, policy_year: 2}}
    - {question: claim, date: 2025-04-21, given: {outcome: death, event_date: 2025-03-29}, expect: {benefits: {death: "1000000.00"}, total: "1000000.00"}}
    - {question: claim, date: 2025-06-10, given: {outcome: survival, event_date: 2025-06-02}, expect: {benefits: {annuity: "10000.00"}, total: "62000.00"}}

- name: income that is calculated and not yet paid goes with a surrender, but not with a death benefit
  clauses: "10.2.2.2, 11.2, 12.1; R"
  contract:
    <<: *rouble
    number: WP-17
    income: [{assets: [INDEX], participation: "0.65", dates: [2024-05-20, 2025-05-20, 2026-05-20]}]
    events: [*million, {date: 2024-06-20, kind: benefit, risk: annuity, amount: "75000.00", event_date: 2024-06-03}]
  market:
    prices: {INDEX: {2023-06-02: "2500", 2024-05-17: "2740", 2024-05-20: "2750", 2025-05-20: "2600"}}
  ask:
    - {question: exit, date: 2024-05-17, expect: {kind: surrender, amount: "720000.00"}}
    - {question: exit, date: 2024-05-21, expect: {kind: surrender, amount: "785000.00"}}
    - {question: claim, date: 2024-06-14, given: {outcome: death, event_date: 2024-05-24}, expect: {benefits: {death: "1000000.00"}, total: "1000000.00"}}
    - {question: claim, date: 2024-06-14, given: {outcome: survival, event_date: 2024-06-03}, expect: {benefits: {annuity: "10000.00"}, total: "75000.00"}}
    - {question: exit, date: 2024-07-01, expect: {kind: surrender, amount: "780000.00"}}
    - {question: exit, date: 2025-05-21, expect: {kind: surrender, amount: "806000.00"}}

# Death claims
- name: notice runs from the event, payment from the last document; missing bank details pause it (example 9)
  clauses: "7.2.2, 8.3, 8.4, 8.7"
  contract: {<<: *running, number: WP-18}
  ask:
    - {question: claim, date: 2025-04-25, given: {outcome: death, event_date: 2025-03-29, documents_complete: 2025-04-21}, expect: {benefits: {death: "1000000.00"}, deductions: "0.00", total: "1000000.00", notify_by: 2025-05-05, pay_by: 2025-06-06}}
    - {question: claim, date: 2025-05-20, given: {outcome: death, event_date: 2025-03-29, documents_complete: 2025-04-21, paused: [{from: 2025-04-28, until: 2025-05-15}]}, expect: {pay_by: 2025-06-23}}
    - {question: claim, date: 2025-10-20, given: {outcome: death, event_date: 2025-03-29, learned: 2025-09-01, documents_complete: 2025-10-01}, expect: {total: "1000000.00", notify_by: 2025-05-05, pay_by: 2025-11-13}}

- name: accidental death adds to the death benefit; shares are split to the kopeck
  clauses: "1.15, 1.18, 2.9, 8.1, 8.3"
  contract:
    <<: *running
    number: WP-19
    beneficiaries: [{name: Орлова Анна Петровна, share: "0.5"}, {name: Орлов Иван Петрович, share: "0.3"}, {name: Орлова Вера Павловна, share: "0.2"}]
    cover: {survival: "1000000.00", death: "1000000.00", accident_death: "500000.01"}
    events:
      - *million
      - {date: 2025-03-06, kind: death}
      - {date: 2025-05-14, kind: benefit, risk: death, amount: "1000000.00", event_date: 2025-03-06}
  ask:
    - {question: claim, date: 2025-04-30, given: {outcome: death, event_date: 2025-03-06}, expect: {benefits: {death: "1000000.00"}, payees: ["500000.00", "300000.00", "200000.00"]}}
    - {question: claim, date: 2025-04-30, given: {outcome: death, cause: road_accident, accident_date: 2025-03-04, event_date: 2025-03-06}, expect: {benefits: {death: "1000000.00", accident_death: "500000.01"}, total: "1500000.01", payees: ["750000.01", "450000.00", "300000.00"]}}
    - {question: claim, date: 2025-04-30, given: {outcome: death, cause: accident, accident_date: 2023-11-10, event_date: 2025-03-06}, expect: {benefits: {death: "1000000.00", accident_death: "500000.01"}}}  # no limit on the time since the accident
    - {question: claim, date: 2025-04-30, given: {outcome: death, cause: accident, accident_date: 2023-06-01, event_date: 2025-03-06}, expect: {benefits: {death: "1000000.00"}}}  # the accident came before cover
    - {question: status, date: 2025-05-15, expect: {state: ended}}

- name: a risk with a zero sum is not insured; spare kopecks go to the first payees
  clauses: "2.9, 3.1"
  contract:
    <<: *new
    number: WP-20
    beneficiaries: &three [{name: Орлова Анна Петровна}, {name: Орлов Иван Петрович}, {name: Орлова Вера Павловна}]
    cover: {survival: "500000.00", death: "500000.00", accident_death: "0.00"}
  ask:
    - {question: claim, date: 2026-01-20, given: {outcome: death, cause: accident, accident_date: 2025-11-28, event_date: 2025-11-28, documents_complete: 2025-12-22}, expect: {benefits: {death: "500000.00"}, total: "500000.00", payees: ["166666.67", "166666.67", "166666.66"], notify_by: 2026-01-12, pay_by: 2026-02-12}}
    - {question: claim, date: 2026-01-20, given: {outcome: disability, group: 1, event_date: 2025-11-28}, expect: {benefits: {}}}

- name: an exclusion strikes both death risks; the surrender value is that of the claim act's date
  clauses: "4.1.12, 4.1.15, 4.1.18, 10.1.2, 10.3, 11.1"
  contract: {<<: *running, number: WP-21}
  ask:
    - {question: claim, date: 2025-05-30, given: {outcome: death, cause: road_accident, accident_date: 2025-04-20, event_date: 2025-04-20, exclusions: ["4.1.12"]}, expect: {benefits: {}, total: "780000.00"}}
    - {question: claim, date: 2025-06-02, given: {outcome: death, event_date: 2025-04-20, exclusions: ["4.1.15"]}, expect: {benefits: {}, total: "850000.00"}}
    - {question: claim, date: 2025-07-10, given: {outcome: death, cause: suicide, event_date: 2025-06-01}, expect: {benefits: {}, total: "850000.00"}}
    - {question: claim, date: 2025-07-10, given: {outcome: death, cause: suicide, event_date: 2025-06-03}, expect: {benefits: {death: "1000000.00"}, total: "1000000.00"}}

# Loans
- name: simple interest runs from the day after issue; a repayment lowers the base (example 6)
  clauses: "L4.3, L4.6, L7, L8; R"
  contract: &lent
    <<: *running
    number: WP-22
    terms: {loans: true}
    events:
      - *million
      - {date: 2025-01-15, kind: loan, amount: "200000.00", rate: "0.12", until: 2026-01-15}
      - {date: 2025-04-15, kind: loan_repayment, amount: "50000.00"}
  ask:
    - {question: loan, date: 2025-01-14, expect: {debt: "0.00", available: "780000.00"}}
    - {question: loan, date: 2025-01-15, expect: {debt: "200000.00", available: "0.00"}}
    - {question: loan, date: 2025-01-16, expect: {debt: "200065.75"}}
    - {question: loan, date: 2025-04-14, expect: {debt: "205852.05"}}
    - {question: loan, date: 2025-04-15, expect: {debt: "155917.81"}}
    - {question: loan, date: 2025-07-15, expect: {debt: "160582.53", available: "0.00"}}

- name: the debt comes once out of a death benefit or a surrender value, never out of an annuity (example 7)
  clauses: "2.9, 11.2; L9; R"
  contract:
    <<: *lent
    number: WP-23
    beneficiaries: *three
    cover: {survival: "1000000.00", annuity: "10000.00", death: "1000000.00", accident_death: "500000.00"}
    survival_dates: [{date: 2026-01-12, amount: "10000.00"}]
  ask:
    - {question: claim, date: 2025-07-15, given: {outcome: death, cause: accident, accident_date: 2025-06-20, event_date: 2025-06-20}, expect: {benefits: {death: "1000000.00", accident_death: "500000.00"}, deductions: "160582.53", total: "1339417.47", payees: ["446472.49", "446472.49", "446472.49"]}}
    - {question: claim, date: 2025-07-15, given: {outcome: death, event_date: 2025-06-20, exclusions: ["4.1.14"]}, expect: {benefits: {}, total: "689417.47"}}
    - {question: exit, date: 2025-07-15, expect: {kind: surrender, amount: "689417.47"}}
    - {question: exit, date: 2025-07-01, given: {requested: 2025-07-15}, expect: {ends: 2025-07-15, amount: "689417.47", pay_by: 2025-07-29}}
    - {question: claim, date: 2026-01-14, given: {outcome: survival, event_date: 2026-01-12}, expect: {benefits: {annuity: "10000.00"}, deductions: "0.00", total: "10000.00"}}

- name: a debt above the surrender value ends the contract on the next day (example 8)
  clauses: "L10, L11; R"
  contract:
    <<: *lent
    number: WP-24
    premium: {amount: "650000.00", frequency: single, first_due: 2023-05-31}
    cover: {survival: "650000.00", death: "650000.00"}
    surrender_values: [{from: 2023-06-02, amount: "460000.00"}, {from: 2024-06-02, amount: "500000.00"}, {from: 2025-06-02, amount: "540000.00"}, {from: 2026-06-02, amount: "580000.00"}, {from: 2027-06-02, amount: "620000.00"}]
    events:
      - {date: 2023-05-25, kind: payment, amount: "650000.00"}
      - {date: 2025-01-15, kind: loan, amount: "490000.00", rate: "0.12", until: 2026-01-15}
  ask:
    - {question: exit, date: 2025-03-18, expect: {kind: surrender, amount: "12.05"}}
    - {question: loan, date: 2025-03-19, expect: {debt: "500149.04"}}
    - {question: status, date: 2025-03-19, expect: {state: in_force}}
    - {question: status, date: 2025-03-21, expect: {state: ended, ended: 2025-03-20}}
    - {question: status, date: 2025-06-03, expect: {state: ended, ended: 2025-03-20}}  # a higher row does not revive it
    - {question: claim, date: 2025-05-12, given: {outcome: death, event_date: 2025-04-02}, expect: {benefits: {}}}

- name: a day of a leap year is 1/366; unpaid interest earns no interest; survival repays the debt
  clauses: "L5.2, L7-L9; R"
  contract:
    <<: *maturing
    number: WP-25
    terms: {loans: true}
    events:
      - *old
      - {date: 2023-12-01, kind: loan, amount: "300000.00", rate: "0.145", until: 2024-11-25}
      - {date: 2024-03-01, kind: loan_repayment, amount: "4000.00"}
  ask:
    - {question: loan, date: 2023-12-31, expect: {debt: "303575.34"}}
    - {question: loan, date: 2024-02-29, expect: {debt: "310706.49"}}
    - {question: loan, date: 2024-03-01, expect: {debt: "306825.34"}}
    - {question: loan, date: 2024-11-25, expect: {debt: "338796.65"}}
    - {question: claim, date: 2024-12-10, given: {outcome: survival, event_date: 2024-11-25}, expect: {benefits: {survival: "630000.00"}, deductions: "338796.65", total: "291203.35"}}

- name: a loan repaid in full on its last day opens the way to another
  clauses: "L4.3, L4.6, L6"
  contract:
    <<: *lent
    number: WP-26
    events:
      - *million
      - &short {date: 2025-01-15, kind: loan, amount: "200000.00", rate: "0.12", until: 2025-04-15}
      - {date: 2025-04-15, kind: loan_repayment, amount: "205917.81"}
  ask:
    - {question: loan, date: 2025-04-16, expect: {debt: "0.00", available: "780000.00"}}
    - {question: loan, date: 2025-06-02, expect: {debt: "0.00", available: "850000.00"}}
    - {question: exit, date: 2025-06-02, expect: {kind: surrender, amount: "850000.00"}}

- name: a loan repaid a day late bears that day's interest and bars another
  clauses: "L4.6, L6, L7; R"
  contract:
    <<: *lent
    number: WP-27
    events: [*million, *short, {date: 2025-04-16, kind: loan_repayment, amount: "205983.56"}]
  ask:
    - {question: loan, date: 2025-04-15, expect: {debt: "205917.81", available: "0.00"}}
    - {question: loan, date: 2025-06-02, expect: {debt: "0.00", available: "0.00"}}
    - {question: status, date: 2025-06-02, expect: {state: in_force}}
