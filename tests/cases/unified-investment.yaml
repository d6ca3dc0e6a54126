# unified-investment: life cycle, exit, claims and the twelve income formulas. A3 is item 3 of appendix 1.
# An asset with one price never moves, so it earns nothing.
# The expected values are model-computed from the rule book.

- name: cooling-off lasts 33 days and rolls over; a small contract returns the premium for 30 days from payment (example 1)
  clauses: "2.12, 7.3, 8.14.3, 8.14.5.1, 8.19.2; A3.10"
  contract: &new
    number: U-1
    programme: unified-investment
    concluded: 2025-03-31
    starts: 2025-03-31
    ends: 2030-03-30
    holder: &holder {name: Лебедев Олег Ильич, born: 1984-09-12}
    premium: {amount: "1000000.00", frequency: single, first_due: 2025-04-10}
    cover: {survival: "1000000.00", death: "3800000.00"}
    surrender_values: [{from: 2025-03-31, amount: "700000.00"}, {from: 2026-03-31, amount: "760000.00"}, {from: 2028-03-31, amount: "880000.00"}]
    income: [{formula: growth, assets: [FLAT], dates: [2030-03-29], participation: "0.8"}]
    terms: {small_contract: true}
    events:
      - &paid {date: 2025-04-10, kind: payment, amount: "1000000.00"}
  market: &flat {prices: {FLAT: {2019-01-09: "100"}}}
  ask:
    - {question: status, date: 2025-04-09, expect: {state: awaiting_payment, cooling_off_ends: 2025-05-05}}
    - {question: status, date: 2025-04-11, expect: {state: in_force, policy_year: 1, arrears: "0.00"}}
    - {question: exit, date: 2025-05-05, expect: {kind: cooling_off, ends: 2025-05-05, amount: "1000000.00", pay_by: 2025-05-21}}
    - {question: exit, date: 2025-05-14, given: {channel: post, sent: 2025-05-05}, expect: {kind: cooling_off, ends: 2025-05-05, amount: "1000000.00", pay_by: 2025-05-21}}
    - {question: exit, date: 2025-05-06, expect: {kind: surrender, ends: 2025-05-06, amount: "1000000.00", pay_by: 2025-06-05}}
    - {question: exit, date: 2025-05-12, expect: {kind: surrender, amount: "1000000.00"}}
    - {question: exit, date: 2025-05-13, expect: {kind: surrender, amount: "700000.00", pay_by: 2025-06-16}}
    - {question: claim, date: 2025-05-20, given: {outcome: death, event_date: 2025-04-07}, expect: {benefits: {}}}  # before the premium came
    - {question: claim, date: 2025-05-20, given: {outcome: death, event_date: 2025-04-11}, expect: {benefits: {death: "3800000.00"}, total: "3800000.00"}}

- name: a premium one kopeck short on its due date never starts the contract
  clauses: "6.10, 6.14"
  contract:
    <<: *new
    number: U-2
    events:
      - {date: 2025-04-10, kind: payment, amount: "999999.99"}
      - {date: 2025-04-11, kind: payment, amount: "0.01"}
  market: *flat
  ask:
    - {question: status, date: 2025-04-14, expect: {state: never_in_force}}
    - {question: claim, date: 2025-08-20, given: {outcome: death, event_date: 2025-07-01}, expect: {benefits: {}}}

- name: a company may cancel too, here within the contract's own 14 days
  clauses: "2.12, 8.14.1.2, 8.14.3"
  contract:
    <<: *new
    number: U-3
    holder: {name: ООО «Пример», company: true}
    insured: *holder
    terms: {small_contract: false, cooling_off_days: 14}
    events: [*paid, {date: 2025-04-14, kind: withdrawal, channel: office}]
  market: *flat
  ask:
    - {question: status, date: 2025-04-11, expect: {state: in_force, cooling_off_ends: 2025-04-14}}
    - {question: exit, date: 2025-04-11, given: {channel: office}, expect: {kind: cooling_off, ends: 2025-04-11, amount: "1000000.00", pay_by: 2025-04-25}}
    - {question: status, date: 2025-04-15, expect: {state: cancelled, ended: 2025-04-14}}

- name: a reported incident closes cooling-off; without Appendix 1 there is no floor
  clauses: "8.14.2, 8.19; A1"
  contract:
    <<: *new
    number: U-4
    terms: {small_contract: false}
    events: [*paid, {date: 2025-04-22, kind: incident}]
  market: *flat
  ask:
    - {question: exit, date: 2025-04-21, expect: {kind: cooling_off, amount: "1000000.00", pay_by: 2025-05-07}}
    - {question: exit, date: 2025-04-23, expect: {kind: surrender, ends: 2025-04-23, amount: "700000.00", pay_by: 2025-05-23}}

- name: an unpaid third instalment makes the contract paid-up, with nothing to deduct (example 2)
  clauses: "2.17, 6.11, 8.13.2, 11.5; A3.11"
  contract: &yearly
    number: U-5
    programme: unified-investment
    concluded: 2023-03-03
    starts: 2023-03-03
    ends: 2028-03-02
    holder: *holder
    premium: {amount: "100000.00", frequency: yearly, first_due: 2023-03-03}
    cover: {survival: "500000.00", death: "600000.00", accident_death: "200000.00"}
    surrender_values: [{from: 2023-03-03, amount: "0.00"}, {from: 2025-03-03, amount: "170000.00"}, {from: 2026-03-03, amount: "290000.00"}, {from: 2027-03-03, amount: "410000.00"}]
    paid_up_cover:
      - {from: 2025-03-03, cover: {survival: "190000.00", death: "230000.00", accident_death: "75000.00"}}
      - {from: 2026-03-03, cover: {survival: "295000.00", death: "350000.00", accident_death: "120000.00"}}
    income: [{formula: growth, assets: [FLAT], dates: [2028-03-02], participation: "0.5"}]
    terms: {small_contract: true}
    events:
      - &two_paid {date: 2023-03-03, kind: payment, amount: "100000.00", repeat: 2}
  market: *flat
  ask:
    - {question: status, date: 2025-03-03, expect: {state: in_force, policy_year: 3, arrears: "0.00"}}
    - {question: status, date: 2025-03-04, expect: {state: in_grace, arrears: "100000.00", grace_ends: 2025-04-02, next_premium_due: 2026-03-03, premium: "100000.00"}}
    - {question: status, date: 2025-04-02, expect: {state: in_grace}}
    - {question: status, date: 2025-04-03, expect: {state: paid_up, arrears: "0.00"}}
    - {question: exit, date: 2025-03-20, expect: {kind: surrender, amount: "200000.00", pay_by: 2025-04-21}}  # the floor is above the table
    - {question: claim, date: 2025-05-15, given: {outcome: death, event_date: 2025-04-02}, expect: {benefits: {death: "600000.00"}, deductions: "100000.00", total: "500000.00"}}
    - {question: claim, date: 2025-05-15, given: {outcome: death, event_date: 2025-04-03}, expect: {benefits: {death: "230000.00"}, deductions: "0.00", total: "230000.00"}}
    - {question: claim, date: 2026-07-15, given: {outcome: death, cause: accident, accident_date: 2026-06-08, event_date: 2026-06-08}, expect: {benefits: {death: "230000.00", accident_death: "75000.00"}, total: "305000.00"}}

- name: a stay in hospital stretches grace; paying the third instalment ends the small contract's floor (example 2)
  clauses: "6.11; A3.11"
  contract:
    <<: *yearly
    number: U-6
    events:
      - *two_paid
      - {date: 2025-02-26, kind: hospital_stay, until: 2025-03-25}
      - {date: 2025-04-24, kind: payment, amount: "100000.00"}
  market: *flat
  ask:
    - {question: status, date: 2025-04-03, expect: {state: in_grace, grace_ends: 2025-04-24, arrears: "100000.00"}}
    - {question: status, date: 2025-04-25, expect: {state: in_force, arrears: "0.00"}}
    - {question: exit, date: 2025-04-23, expect: {kind: surrender, amount: "200000.00"}}
    - {question: exit, date: 2025-04-25, expect: {kind: surrender, amount: "170000.00"}}

- name: an unpaid second instalment ends the contract without notice, and late money does not revive it (example 2)
  clauses: "6.11, 8.13.1; A3.11"
  contract:
    <<: *yearly
    number: U-7
    concluded: 2024-03-01
    starts: 2024-03-03
    ends: 2029-03-02
    premium: {amount: "100000.00", frequency: yearly, first_due: 2024-03-03}
    surrender_values: [{from: 2024-03-03, amount: "0.00"}, {from: 2026-03-03, amount: "170000.00"}]
    paid_up_cover: [{from: 2026-03-03, cover: {survival: "190000.00", death: "230000.00", accident_death: "75000.00"}}]
    income: [{formula: growth, assets: [FLAT], dates: [2029-03-02], participation: "0.5"}]
    events:
      - {date: 2024-03-01, kind: payment, amount: "100000.00"}
      - {date: 2025-04-07, kind: payment, amount: "100000.00"}
  market: *flat
  ask:
    - {question: status, date: 2025-04-02, expect: {state: in_grace, policy_year: 2, grace_ends: 2025-04-02}}
    - {question: status, date: 2025-04-03, expect: {state: lapsed, ended: 2025-04-03}}
    - {question: status, date: 2025-04-08, expect: {state: lapsed, ended: 2025-04-03}}
    - {question: exit, date: 2025-04-02, expect: {kind: surrender, amount: "100000.00", pay_by: 2025-05-05}}
    - {question: claim, date: 2025-05-20, given: {outcome: death, event_date: 2025-04-04}, expect: {benefits: {}}}

- name: years from 29 February; grace rolls over a Sunday; three instalments of 500,000 are not a small contract
  clauses: "2.16, 6.11, 8.13.1, 8.19.1; A3"
  contract:
    <<: *yearly
    number: U-8
    concluded: 2024-02-29
    starts: 2024-02-29
    ends: 2029-02-27
    premium: {amount: "500000.00", frequency: yearly, first_due: 2024-02-29}
    cover: {survival: "2500000.00", death: "2700000.00"}
    surrender_values: [{from: 2024-02-29, amount: "150000.00"}, {from: 2025-02-28, amount: "420000.00"}, {from: 2026-02-28, amount: "990000.00"}]
    paid_up_cover: [{from: 2026-02-28, cover: {survival: "950000.00", death: "1000000.00"}}]
    income: [{formula: growth, assets: [FLAT], dates: [2029-02-27], participation: "0.5"}]
    events:
      - {date: 2024-02-29, kind: payment, amount: "500000.00"}
      - {date: 2025-03-20, kind: payment, amount: "499999.99"}
  market: *flat
  ask:
    - {question: status, date: 2025-02-27, expect: {state: in_force, policy_year: 1, next_premium_due: 2025-02-28}}
    - {question: status, date: 2025-02-28, expect: {state: in_force, policy_year: 2}}
    - {question: status, date: 2025-03-31, expect: {state: in_grace, arrears: "0.01", grace_ends: 2025-03-31}}
    - {question: status, date: 2025-04-01, expect: {state: lapsed, ended: 2025-04-01}}
    - {question: exit, date: 2025-02-27, expect: {kind: surrender, amount: "150000.00"}}
    - {question: exit, date: 2025-03-05, expect: {kind: surrender, amount: "420000.00"}}

- name: the day a surrender takes effect, and the table row for that day (example 3)
  clauses: "8.16.1, 8.17, 8.19.1, 8.19.2"
  contract:
    number: U-9
    programme: unified-investment
    concluded: 2023-06-20
    starts: 2023-06-20
    ends: 2028-06-19
    premium: {amount: "2000000.00", frequency: single, first_due: 2023-06-23}
    cover: {survival: "2000000.00", death: "2000000.00"}
    surrender_values: [{from: 2023-06-20, amount: "1400000.00"}, {from: 2024-06-20, amount: "1500000.00"}, {from: 2025-06-20, amount: "1620000.00"}, {from: 2026-06-20, amount: "1750000.00"}]
    income: [{formula: growth, assets: [FLAT], dates: [2028-06-19], participation: "0.8"}]
    terms: {small_contract: false}
    events:
      - {date: 2023-06-20, kind: payment, amount: "2000000.00"}
      - {date: 2025-09-05, kind: withdrawal, requested: 2025-09-25}
  market: *flat
  ask:
    - {question: exit, date: 2025-06-16, given: {channel: post, sent: 2025-06-10, requested: 2025-06-25}, expect: {kind: surrender, ends: 2025-06-25, amount: "1620000.00", pay_by: 2025-07-16}}
    - {question: exit, date: 2025-06-16, given: {channel: post, sent: 2025-06-10, requested: 2025-06-05}, expect: {kind: surrender, ends: 2025-06-10, amount: "1500000.00", pay_by: 2025-07-16}}
    - {question: exit, date: 2025-07-03, given: {channel: post, sent: 2025-06-10, requested: 2025-06-25}, expect: {kind: surrender, ends: 2025-07-03, amount: "1620000.00", pay_by: 2025-08-04}}
    - {question: exit, date: 2025-06-30, given: {channel: post, sent: 2025-06-19}, expect: {kind: surrender, ends: 2025-06-19, amount: "1500000.00", pay_by: 2025-07-30}}
    - {question: exit, date: 2025-05-28, given: {requested: 2025-06-20}, expect: {kind: surrender, ends: 2025-06-20, amount: "1620000.00", pay_by: 2025-06-27}}
    - {question: status, date: 2025-09-26, expect: {state: surrendered, ended: 2025-09-25}}

- name: a road death in grace pays three risks less the instalment (example 4)
  clauses: "2.24.3, 11.1.2, 11.2, 11.5, 11.8, 11.12, 11.14"
  contract:
    <<: *yearly
    number: U-10
    beneficiaries: [{name: Лебедева Анна Олеговна}, {name: Лебедев Иван Олегович}, {name: Лебедева Вера Павловна}]
    cover: {survival: "500000.00", death: "1000000.00", accident_death: "500000.00", road_death: "300000.00"}
    paid_up_cover: [{from: 2025-03-03, cover: {survival: "190000.00", death: "380000.00", accident_death: "190000.00", road_death: "110000.00"}}]
    terms: {small_contract: false}
  market: *flat
  ask:
    - question: claim
      date: 2025-05-20
      given: {outcome: death, cause: road_accident, accident_date: 2025-03-28, event_date: 2025-03-28, documents_complete: 2025-04-21}
      expect: {benefits: {death: "1000000.00", accident_death: "500000.00", road_death: "300000.00"}, deductions: "100000.00", total: "1700000.00", payees: ["566666.67", "566666.67", "566666.66"], notify_by: 2025-05-05, pay_by: 2025-06-06}
    - question: claim
      date: 2025-05-20
      given: {outcome: death, cause: accident, accident_date: 2025-03-03, event_date: 2025-03-03, documents_complete: 2025-04-21, paused: [{from: 2025-04-25, until: 2025-05-13}]}
      expect: {benefits: {death: "1000000.00", accident_death: "500000.00"}, deductions: "0.00", total: "1500000.00", notify_by: 2025-04-07, pay_by: 2025-06-20}

- name: an excluded death returns the surrender value; suicide is covered from the third year; disability leaves the other sums whole
  clauses: "5.1.6, 5.2.4, 5.3, 8.18, 8.19.2, 11.2, 11.6"
  contract: &risks
    number: U-11
    programme: unified-investment
    concluded: 2023-05-15
    starts: 2023-05-15
    ends: 2026-05-14
    holder: *holder
    premium: {amount: "600000.00", frequency: single, first_due: 2023-05-18}
    cover: {survival: "600000.00", death: "1020000.00", accident_death: "400000.00", road_death: "250000.00", accident_disability: "350000.00"}
    surrender_values: [{from: 2023-05-15, amount: "450000.00"}, {from: 2024-05-15, amount: "490000.00"}, {from: 2025-11-15, amount: "560000.00"}]
    income: [{formula: growth, assets: [FLAT], dates: [2026-05-14], participation: "0.8"}]
    terms: {small_contract: false}
    events:
      - {date: 2023-05-15, kind: payment, amount: "600000.00"}
      - {date: 2024-10-01, kind: benefit, risk: accident_disability, amount: "350000.00", event_date: 2024-08-20}
  market: *flat
  ask:
    - {question: claim, date: 2024-09-25, given: {outcome: disability, group: 1, cause: accident, accident_date: 2024-04-02, event_date: 2024-08-20, documents_complete: 2024-09-23}, expect: {benefits: {accident_disability: "350000.00"}, total: "350000.00", pay_by: 2024-11-02}}
    - {question: claim, date: 2024-09-25, given: {outcome: disability, group: 2, cause: accident, accident_date: 2024-04-02, event_date: 2024-08-20}, expect: {benefits: {}, total: "0.00"}}
    - {question: claim, date: 2024-09-25, given: {outcome: disability, group: 1, event_date: 2024-08-20}, expect: {benefits: {}, total: "0.00"}}
    - {question: status, date: 2024-10-02, expect: {state: in_force}}
    - {question: claim, date: 2025-09-10, given: {outcome: death, cause: accident, accident_date: 2024-04-02, event_date: 2025-07-21}, expect: {benefits: {death: "1020000.00", accident_death: "400000.00"}, total: "1420000.00"}}
    - {question: claim, date: 2025-09-10, given: {outcome: death, cause: accident, accident_date: 2025-07-21, event_date: 2025-07-21, exclusions: ["5.3.9"], documents_complete: 2025-08-28}, expect: {benefits: {}, total: "490000.00", pay_by: 2025-09-29}}
    - {question: claim, date: 2025-06-20, given: {outcome: death, cause: suicide, event_date: 2025-05-14}, expect: {benefits: {}, total: "490000.00"}}
    - {question: claim, date: 2025-06-20, given: {outcome: death, cause: suicide, event_date: 2025-05-15}, expect: {benefits: {death: "1020000.00"}, total: "1020000.00"}}

- name: a small contract has its own short list of exclusions for death from any cause
  clauses: "5.3, 8.12.1, 11.3, 11.7; A3.4"
  contract:
    <<: *risks
    number: U-12
    terms: {small_contract: true}
    events: [{date: 2023-05-15, kind: payment, amount: "600000.00"}]
  market: *flat
  ask:
    - {question: claim, date: 2025-09-10, given: {outcome: death, cause: accident, accident_date: 2025-07-21, event_date: 2025-07-21, exclusions: ["5.3.9"], documents_complete: 2025-08-28}, expect: {benefits: {death: "1020000.00"}, total: "1020000.00", pay_by: 2025-10-09}}
    - {question: claim, date: 2025-09-10, given: {outcome: death, event_date: 2025-07-21, exclusions: ["5.3.15"]}, expect: {benefits: {death: "1020000.00"}}}
    - {question: claim, date: 2025-09-10, given: {outcome: death, cause: road_accident, accident_date: 2025-07-21, event_date: 2025-07-21, exclusions: ["5.3.12", "A3.4.1"]}, expect: {benefits: {}, total: "490000.00"}}
    - {question: claim, date: 2025-06-20, given: {outcome: death, cause: suicide, event_date: 2025-05-14}, expect: {benefits: {}, total: "490000.00"}}
    - {question: status, date: 2026-05-14, expect: {state: in_force, policy_year: 3}}
    - {question: status, date: 2026-05-15, expect: {state: matured}}
    - {question: claim, date: 2026-05-25, given: {outcome: survival, event_date: 2026-05-14, documents_complete: 2026-05-20}, expect: {benefits: {survival: "600000.00"}, total: "600000.00", notify_by: 2026-06-18, pay_by: 2026-07-02}}

- name: growth is measured on approval, on termination or at the end, moved back to a working day; a top-up earns none
  clauses: "6.2, 13.10.3-13.10.6"
  contract:
    number: U-13
    programme: unified-investment
    concluded: 2022-11-03
    starts: 2022-11-05
    ends: 2025-11-04
    premium: {amount: "1000000.00", frequency: single, first_due: 2022-11-03}
    cover:
      survival: [{from: 2022-11-05, amount: "1000000.00"}, {from: 2024-02-01, amount: "1200000.00"}]
      death: [{from: 2022-11-05, amount: "1000000.00"}, {from: 2024-02-01, amount: "1200000.00"}]
    surrender_values: [{from: 2022-11-05, amount: "750000.00"}, {from: 2024-02-01, amount: "980000.00"}, {from: 2024-11-05, amount: "1070000.00"}]
    income: [{formula: growth, assets: [INDEX], dates: [2025-11-04], participation: "0.8"}]
    terms: {small_contract: false}
    events:
      - {date: 2022-11-03, kind: payment, amount: "1000000.00"}
      - {date: 2024-02-01, kind: top_up, amount: "200000.00"}
  market:
    prices:
      INDEX: {2022-11-03: "2400", 2023-08-10: "2280", 2024-04-15: "2640", 2024-05-21: "2761.37", 2024-06-11: "2700", 2024-06-12: "2820", 2024-06-17: "2880", 2025-10-31: "3000", 2025-11-01: "3055.55", 2025-11-04: "3120", 2025-11-20: "3300"}
  ask:
    - {question: exit, date: 2023-08-10, expect: {kind: surrender, amount: "750000.00"}}
    - {question: claim, date: 2024-05-21, given: {outcome: death, event_date: 2024-04-15}, expect: {benefits: {death: "1200000.00"}, total: "1320456.67"}}
    - {question: claim, date: 2024-05-21, given: {outcome: death, event_date: 2024-04-15, exclusions: ["5.3.14"]}, expect: {benefits: {}, total: "1100456.67"}}
    - {question: exit, date: 2024-06-17, given: {channel: post, sent: 2024-06-10, requested: 2024-06-12}, expect: {kind: surrender, ends: 2024-06-12, amount: "1080000.00"}}
    - {question: income, date: 2025-10-31, expect: {accruals: [], total: "0.00"}}
    - {question: income, date: 2025-11-05, expect: {total: "218516.67"}}  # the worked Saturday, 1 November
    - {question: claim, date: 2025-11-20, given: {outcome: survival, event_date: 2025-11-04}, expect: {benefits: {survival: "1200000.00"}, total: "1418516.67"}}
    - {question: claim, date: 2025-11-20, given: {outcome: death, event_date: 2025-10-20}, expect: {benefits: {death: "1200000.00"}, total: "1418516.67"}}

- name: a lock-in sent on a Saturday fixes the price and the rate on 18 June (example 5)
  clauses: "13.6, 13.10.3.1, 13.10.5"
  contract: &locked
    number: U-14
    programme: unified-investment
    concluded: 2023-09-15
    starts: 2023-09-15
    ends: 2026-09-14
    premium: {amount: "1000000.00", frequency: single, first_due: 2023-09-18}
    cover: {survival: "1000000.00", death: "1000000.00"}
    surrender_values: [{from: 2023-09-15, amount: "750000.00"}, {from: 2024-09-15, amount: "820000.00"}, {from: 2025-09-15, amount: "900000.00"}]
    income: [{formula: growth, assets: [INDEX], dates: [2026-09-14], participation: "0.8", fx: USD}]
    terms: {small_contract: false, lock_in: true}
    events:
      - &september {date: 2023-09-15, kind: payment, amount: "1000000.00"}
      - {date: 2025-06-07, kind: lock_in}
  market: &locked_market
    prices:
      INDEX: {2023-09-15: "100", 2024-03-14: "108", 2024-03-21: "109", 2024-07-01: "96", 2024-10-28: "114", 2024-11-02: "117.77", 2024-11-05: "119", 2025-06-06: "120", 2025-06-17: "122", 2025-06-18: "123.45", 2025-06-19: "125", 2025-10-01: "140", 2026-09-14: "91"}
    rates:
      USD: {2023-09-15: "90", 2024-11-02: "97.5", 2024-11-05: "98", 2025-06-06: "79", 2025-06-18: "78.5", 2025-06-19: "78.7", 2026-09-14: "85"}
  ask:
    - {question: exit, date: 2025-06-17, expect: {kind: surrender, amount: "974488.89"}}  # a day before the lock
    - {question: exit, date: 2025-10-01, expect: {kind: surrender, amount: "1063628.89"}}
    - {question: claim, date: 2025-10-01, given: {outcome: death, event_date: 2025-08-25}, expect: {total: "1163628.89"}}
    - {question: income, date: 2026-09-14, expect: {total: "163628.89"}}
    - {question: claim, date: 2026-09-21, given: {outcome: survival, event_date: 2026-09-14}, expect: {benefits: {survival: "1000000.00"}, total: "1163628.89"}}

- name: a lock-in needs six months and growth, and happens once
  clauses: "13.6.1-13.6.4"
  contract:
    <<: *locked
    number: U-15
    events:
      - *september
      - {date: 2024-03-14, kind: lock_in}  # a day early
      - {date: 2024-07-01, kind: lock_in}  # no growth
      - {date: 2024-10-28, kind: lock_in}  # locks on the worked Saturday, 2 November
      - {date: 2025-06-07, kind: lock_in}
  market: *locked_market
  ask:
    - {question: exit, date: 2024-08-01, expect: {kind: surrender, amount: "750000.00"}}
    - {question: exit, date: 2025-10-01, expect: {kind: surrender, amount: "1054006.67"}}
    - {question: income, date: 2026-09-14, expect: {total: "154006.67"}}

- name: a dollar policy earns no currency growth and settles at its own rate; without the option a lock-in does nothing
  clauses: "8.19.3, 11.16, 13.3, 13.6.1, 13.10.5"
  contract:
    <<: *locked
    number: U-16
    currency: USD
    fixed_rate: "92.3456"
    premium: {amount: "25000.00", frequency: single, first_due: 2023-09-18}
    cover: {survival: "25000.00", death: "26000.00"}
    surrender_values: [{from: 2023-09-15, amount: "19000.00"}, {from: 2025-09-15, amount: "22500.00"}]
    income: [{formula: growth, assets: [INDEX], dates: [2026-09-14], participation: "0.655"}]
    terms: {small_contract: false, lock_in: false}
    events:
      - {date: 2023-09-15, kind: payment, amount: "25000.00", amount_rub: "2308640.00"}
      - {date: 2024-10-28, kind: lock_in}
  market: *locked_market
  ask:
    - {question: exit, date: 2025-06-18, expect: {kind: surrender, amount: "22839.94", amount_rub: "2109167.96"}}
    - {question: claim, date: 2025-10-01, given: {outcome: death, event_date: 2025-08-25}, expect: {benefits: {death: "26000.00"}, total: "32550.00", total_rub: "3005849.28"}}
    - {question: claim, date: 2026-09-21, given: {outcome: survival, event_date: 2026-09-14}, expect: {total: "25000.00", total_rub: "2308640.00"}}

- name: in a basket, losses offset gains (example 6)
  clauses: "13.11.5, 13.11.6"
  contract:
    <<: *locked
    number: U-17
    income: [{formula: growth, assets: [GOLD, OIL], weights: ["0.6", "0.4"], dates: [2026-09-14], participation: "0.8"}]
    terms: {small_contract: false}
    events: [*september]
  market:
    prices:
      GOLD: {2023-09-15: "2000", 2024-10-10: "2200", 2025-04-10: "2345.67", 2026-09-14: "2500"}
      OIL: {2023-09-15: "80", 2024-10-10: "64", 2025-04-10: "77.77", 2026-09-14: "72"}
  ask:
    - {question: exit, date: 2024-10-10, expect: {kind: surrender, amount: "820000.00"}}
    - {question: exit, date: 2025-04-10, expect: {kind: surrender, amount: "894040.80"}}
    - {question: income, date: 2026-09-14, expect: {accruals: [{date: 2026-09-14, amount: "88000.00"}], total: "88000.00"}}

- name: capped growth counts only between its two barriers, and cannot be locked in (example 6)
  clauses: "13.16.5, 13.16.7, 13.16.8"
  contract:
    <<: *locked
    number: U-18
    income: [{formula: growth, assets: [INDEX], floor: "1.05", cap: "1.3", dates: [2026-09-14], participation: "0.8"}]
    events: [*september, {date: 2025-04-10, kind: lock_in}]
  market:
    prices:
      INDEX: {2023-09-15: "100", 2024-10-10: "102", 2025-04-10: "117.31", 2026-09-14: "150"}
  ask:
    - {question: exit, date: 2024-10-10, expect: {kind: surrender, amount: "820000.00"}}
    - {question: claim, date: 2025-04-10, given: {outcome: death, event_date: 2025-03-03}, expect: {total: "1098480.00"}}
    - {question: income, date: 2026-09-14, expect: {accruals: [{date: 2026-09-14, amount: "200000.00"}], total: "200000.00"}}

- name: averaged growth is never paid with a surrender (example 6)
  clauses: "13.18.3, 13.18.7-13.18.9"
  contract:
    <<: *locked
    number: U-19
    income: [{formula: growth, average: true, assets: [INDEX], dates: [2024-09-13, 2025-09-12, 2026-09-14], participation: "0.8"}]
    terms: {small_contract: false}
    events: [*september]
  market:
    prices:
      INDEX: {2023-09-15: "100", 2024-09-13: "110", 2025-09-11: "95", 2025-09-15: "130", 2026-09-14: "126"}  # no quote on 12 September
  ask:
    - {question: exit, date: 2024-10-10, expect: {kind: surrender, amount: "820000.00"}}
    - {question: income, date: 2026-09-14, expect: {total: "82666.67"}}
    - {question: claim, date: 2026-09-21, given: {outcome: survival, event_date: 2026-09-14}, expect: {benefits: {survival: "1000000.00"}, total: "1082666.67"}}

- name: growth on instalments is reckoned on the whole contracted premium
  clauses: "13.15.3-13.15.6"
  contract:
    number: U-20
    programme: unified-investment
    concluded: 2022-10-12
    starts: 2022-10-12
    ends: 2026-10-11
    premium: {amount: "250000.00", frequency: yearly, first_due: 2022-10-12}
    cover: {survival: "1000000.00", death: "1000000.00"}
    surrender_values: [{from: 2022-10-12, amount: "0.00"}, {from: 2024-10-12, amount: "560000.00"}, {from: 2025-10-12, amount: "850000.00"}]
    paid_up_cover: [{from: 2024-10-12, cover: {survival: "470000.00", death: "470000.00"}}]
    income: [{formula: growth, assets: [INDEX], dates: [2026-10-11], participation: "0.45"}]
    terms: {small_contract: false}
    events: [{date: 2022-10-12, kind: payment, amount: "250000.00", repeat: 4}]
  market:
    prices:
      INDEX: {2022-10-12: "1950", 2024-03-20: "2145", 2026-10-09: "2600", 2026-10-11: "2700"}
  ask:
    - {question: claim, date: 2024-03-20, given: {outcome: death, event_date: 2024-02-14}, expect: {benefits: {death: "1000000.00"}, deductions: "0.00", total: "1045000.00"}}
    - {question: income, date: 2026-10-12, expect: {total: "150000.00"}}  # Friday's price
    - {question: claim, date: 2026-10-19, given: {outcome: survival, event_date: 2026-10-11}, expect: {benefits: {survival: "1000000.00"}, total: "1150000.00"}}

- name: periodic growth is measured from the start each time, and goes with the annuity
  clauses: "11.4, 13.12.5, 13.12.6"
  contract: &annuity
    number: U-21
    programme: unified-investment
    concluded: 2022-04-14
    starts: 2022-04-14
    ends: 2026-04-14
    premium: {amount: "1000000.00", frequency: single, first_due: 2022-04-15}
    cover: {survival: "1000000.00", death: "1000000.00", annuity: "5000.00"}
    survival_dates: [{date: 2023-04-13, amount: "5000.00"}, {date: 2024-04-12, amount: "5000.00"}, {date: 2025-04-11, amount: "5000.00"}, {date: 2026-04-13, amount: "5000.00"}]
    surrender_values: [{from: 2022-04-14, amount: "550000.00"}, {from: 2024-04-14, amount: "620000.00"}]
    income: [{formula: growth, assets: [INDEX], dates: &four [2023-04-13, 2024-04-12, 2025-04-11, 2026-04-13], participation: "0.3", fx: USD}]
    terms: {small_contract: false}
    events:
      - &april {date: 2022-04-14, kind: payment, amount: "1000000.00"}
  market:
    prices:
      INDEX: {2022-04-14: "200", 2022-12-01: "240", 2023-04-13: "220", 2024-04-12: "199", 2025-04-11: "220", 2026-04-13: "251.11"}
    rates:
      USD: {2022-04-14: "80", 2023-04-13: "82", 2024-04-12: "93.7", 2025-04-11: "84", 2026-04-11: "77.1234"}
  ask:
    - {question: exit, date: 2022-12-01, expect: {kind: surrender, amount: "550000.00"}}
    - {question: income, date: 2025-04-10, expect: {accruals: [{date: 2023-04-13, amount: "30750.00"}, {date: 2024-04-12, amount: "0.00"}], total: "30750.00"}}
    - {question: income, date: 2026-04-13, expect: {accruals: [{date: 2023-04-13, amount: "30750.00"}, {date: 2024-04-12, amount: "0.00"}, {date: 2025-04-11, amount: "31500.00"}, {date: 2026-04-13, amount: "73908.32"}], total: "136158.32"}}
    - {question: claim, date: 2025-04-21, given: {outcome: survival, event_date: 2025-04-11}, expect: {benefits: {annuity: "5000.00"}, total: "36500.00"}}

- name: the memory coupon looks at the worst asset and makes up for missed dates (example 7)
  clauses: "13.13.7, 13.13.8"
  contract:
    <<: *annuity
    number: U-22
    income: [{formula: memory_coupon, assets: [BANK, MINE], dates: *four, coupon: "0.04", barriers: ["0.9", "0.9", "0.9", "0.9"]}]
  market: &pair
    prices:
      BANK: {2022-04-14: "200", 2023-04-13: "170", 2024-04-12: "260", 2025-04-11: "180", 2026-04-13: "220"}
      MINE: {2022-04-14: "50", 2023-04-13: "60", 2024-04-12: "44", 2025-04-11: "51", 2026-04-13: "70"}
  ask:
    - {question: income, date: 2025-04-10, expect: {total: "0.00"}}
    - {question: income, date: 2026-04-13, expect: {accruals: [{date: 2023-04-13, amount: "0.00"}, {date: 2024-04-12, amount: "0.00"}, {date: 2025-04-11, amount: "120000.00"}, {date: 2026-04-13, amount: "40000.00"}], total: "160000.00"}}
    - {question: claim, date: 2025-04-21, given: {outcome: survival, event_date: 2025-04-11}, expect: {benefits: {annuity: "5000.00"}, total: "125000.00"}}
    - {question: claim, date: 2024-11-20, given: {outcome: death, event_date: 2024-10-15}, expect: {benefits: {death: "1000000.00"}, total: "1000000.00"}}

- name: an autocall returns the unprotected part of the premium and stops the coupons (example 7)
  clauses: "13.14.8-13.14.10"
  contract: &note
    <<: *annuity
    number: U-23
    cover: {survival: "700000.00", death: "700000.00", annuity: "5000.00"}
    income: [{formula: autocall_note, assets: [BANK, MINE], dates: *four, coupon: "0.03", barriers: ["0.88", "0.88", "0.88"], redemption_level: "0.8"}]
  market: *pair
  ask:
    - {question: income, date: 2024-04-11, expect: {total: "30000.00"}}
    - {question: income, date: 2026-04-13, expect: {accruals: [{date: 2023-04-13, amount: "30000.00"}, {date: 2024-04-12, amount: "330000.00"}, {date: 2025-04-11, amount: "0.00"}, {date: 2026-04-13, amount: "0.00"}], total: "360000.00"}}

- name: a note that is never called and ends below the redemption level (example 7)
  clauses: "13.14.10.2"
  contract:
    <<: *note
    number: U-24
  market:
    prices:
      BANK: {2022-04-14: "200", 2023-04-13: "175.99", 2024-04-12: "260", 2025-04-11: "150", 2026-04-13: "240"}
      MINE: {2022-04-14: "50", 2023-04-13: "60", 2024-04-12: "43", 2025-04-11: "51", 2026-04-13: "39.99"}
  ask:
    - {question: income, date: 2026-04-13, expect: {accruals: [{date: 2023-04-13, amount: "30000.00"}, {date: 2024-04-12, amount: "30000.00"}, {date: 2025-04-11, amount: "30000.00"}, {date: 2026-04-13, amount: "130000.00"}], total: "220000.00"}}
    - {question: exit, date: 2022-12-01, expect: {kind: surrender, amount: "550000.00"}}

- name: a note that is never called but ends exactly at the redemption level returns the whole unprotected part
  clauses: "13.14.10.2"
  contract:
    <<: *note
    number: U-31
  market:
    prices:
      BANK: {2022-04-14: "200", 2023-04-13: "170", 2026-04-13: "160"}
      MINE: {2022-04-14: "50", 2026-04-13: "41"}
  ask:
    - {question: income, date: 2026-04-13, expect: {accruals: [{date: 2023-04-13, amount: "30000.00"}, {date: 2024-04-12, amount: "30000.00"}, {date: 2025-04-11, amount: "30000.00"}, {date: 2026-04-13, amount: "330000.00"}], total: "420000.00"}}

- name: a managed fund pays its excess over the survival sum, on survival only (example 8)
  clauses: "13.17.8, 13.17.9"
  contract:
    number: U-25
    programme: unified-investment
    concluded: 2022-11-16
    starts: 2022-11-16
    ends: 2025-01-31
    premium: {amount: "1000000.00", frequency: single, first_due: 2022-11-18}
    cover: {survival: "1000000.00", death: "1000000.00"}
    surrender_values: [{from: 2022-11-16, amount: "800000.00"}, {from: 2024-11-16, amount: "940000.00"}]
    income:
      - formula: managed_fund
        dates: [2025-01-31]
        fund: "950000.00"
        returns: {
          "2022-11": "0.02", "2022-12": "0",
          "2023-01": "0", "2023-02": "0", "2023-03": "0", "2023-04": "0", "2023-05": "0", "2023-06": "0", "2023-07": "0", "2023-08": "0", "2023-09": "0", "2023-10": "0", "2023-11": "0", "2023-12": "0",
          "2024-01": "0", "2024-02": "0", "2024-03": "0", "2024-04": "0", "2024-05": "0", "2024-06": "0.06", "2024-07": "0", "2024-08": "0", "2024-09": "0", "2024-10": "0", "2024-11": "0", "2024-12": "0",
          "2025-01": "-0.01"}
    terms: {small_contract: false}
    events: [{date: 2022-11-16, kind: payment, amount: "1000000.00"}]
  market: {}
  ask:
    - {question: exit, date: 2024-12-10, expect: {kind: surrender, amount: "940000.00", pay_by: 2025-01-09}}
    - {question: claim, date: 2024-12-10, given: {outcome: death, event_date: 2024-11-20}, expect: {total: "1000000.00"}}
    - {question: income, date: 2025-01-31, expect: {accruals: [{date: 2025-01-31, amount: "6899.30"}], total: "6899.30"}}
    - {question: claim, date: 2025-02-10, given: {outcome: survival, event_date: 2025-01-31}, expect: {benefits: {survival: "1000000.00"}, total: "1006899.30"}}

- name: shares are bought at the day's high and sold at the low; dividends count from the second working day (example 8)
  clauses: "13.19.3, 13.19.5, 13.19.6"
  contract:
    number: U-26
    programme: unified-investment
    concluded: 2023-06-09
    starts: 2023-06-09
    ends: 2026-06-08
    premium: {amount: "2000000.00", frequency: single, first_due: 2023-06-09}
    cover: {survival: "1900000.00", death: "2000000.00"}
    surrender_values: [{from: 2023-06-09, amount: "1400000.00"}, {from: 2025-06-09, amount: "1700000.00"}]
    income: [{formula: shares, assets: [BANK], dates: [2026-06-08], fund: "200000.00", cost_factor: "0.85"}]
    terms: {small_contract: false}
    events: [{date: 2023-06-09, kind: payment, amount: "2000000.00"}]
  market:
    prices: {BANK: {2023-06-09: "245", 2024-08-20: "270", 2026-06-08: "236"}}
    highs: {BANK: {2023-06-09: "250", 2024-08-20: "274", 2026-06-08: "240"}}
    lows: {BANK: {2023-06-09: "241", 2024-08-20: "266.66", 2026-06-08: "230"}}
    dividends: {BANK: {2023-06-13: "9", 2023-06-14: "10", 2024-07-11: "11.1", 2026-06-08: "12.2", 2026-06-09: "13"}}
  ask:
    - {question: claim, date: 2024-08-20, given: {outcome: death, event_date: 2024-07-01}, expect: {benefits: {death: "2000000.00"}, total: "2227676.00"}}
    - {question: income, date: 2026-06-10, expect: {accruals: [{date: 2026-06-08, amount: "206644.00"}], total: "206644.00"}}
    - {question: claim, date: 2026-06-15, given: {outcome: survival, event_date: 2026-06-08}, expect: {benefits: {survival: "1900000.00"}, total: "2106644.00"}}

- name: a bond is sold seven working days after approval, at nine tenths if the holder leaves (example 9)
  clauses: "13.20.4, 13.20.9, 13.20.10"
  contract: &bond
    number: U-27
    programme: unified-investment
    concluded: 2025-01-15
    starts: 2025-01-15
    ends: 2027-01-15
    premium: {amount: "1000000.00", frequency: single, first_due: 2025-01-17}
    cover: {survival: "100000.00", death: "100000.00"}
    surrender_values: [{from: 2025-01-15, amount: "70000.00"}, {from: 2026-01-15, amount: "85000.00"}]
    income: [{formula: bond, assets: [BOND], dates: [2027-01-15], units: 1000, par: "1000.00", coupons: ["200000.00"], fund_share: "0.88"}]
    terms: {small_contract: false}
    events:
      - &january {date: 2025-01-15, kind: payment, amount: "1000000.00"}
  market: &bond_market
    prices: {BOND: {2025-01-15: "1", 2025-06-03: "0.995", 2025-06-16: "0.98", 2025-08-29: "0.98"}}
    lows: {BOND: {2025-01-15: "0.99", 2025-06-03: "0.99", 2025-06-11: "0.96", 2025-06-16: "0.97", 2025-06-17: "0.95", 2025-08-29: "0.97"}}
  ask:
    - {question: exit, date: 2025-06-03, expect: {kind: surrender, ends: 2025-06-03, amount: "963821.92", pay_by: 2025-07-03}}
    - {question: claim, date: 2025-06-03, given: {outcome: death, event_date: 2025-05-05}, expect: {benefits: {death: "100000.00"}, total: "1090821.92"}}
    - {question: claim, date: 2025-06-03, given: {outcome: death, cause: suicide, event_date: 2025-05-05}, expect: {benefits: {}, total: "1060821.92"}}
    - {question: income, date: 2027-01-15, expect: {accruals: [{date: 2027-01-15, amount: "1100000.00"}], total: "1100000.00"}}
    - {question: claim, date: 2027-01-20, given: {outcome: survival, event_date: 2027-01-15}, expect: {benefits: {survival: "100000.00"}, total: "1200000.00"}}

- name: before its period starts a bond returns the fund; after a default only the accrued part is left
  clauses: "13.20.7, 13.20.9"
  contract:
    <<: *bond
    number: U-28
    concluded: 2024-11-01
    premium: {amount: "1000000.00", frequency: single, first_due: 2024-11-01}
    surrender_values: [{from: 2024-11-01, amount: "70000.00"}, {from: 2026-01-15, amount: "85000.00"}]
    events:
      - {date: 2024-11-01, kind: payment, amount: "1000000.00"}
      - {date: 2025-05-20, kind: issuer_default}
  market: *bond_market
  ask:
    - {question: exit, date: 2024-12-25, expect: {kind: surrender, amount: "950000.00"}}  # the seventh working day is 14 January
    - {question: exit, date: 2025-06-03, expect: {kind: surrender, amount: "90821.92"}}
    - {question: income, date: 2027-01-15, expect: {total: "0.00"}}
    - {question: claim, date: 2027-01-20, given: {outcome: survival, event_date: 2027-01-15}, expect: {total: "100000.00"}}

- name: a coupon bond pays on each date and returns the rest of the premium on the last (example 9)
  clauses: "13.21.4, 13.21.9, 13.21.10"
  contract: &coupons
    <<: *bond
    number: U-29
    cover: {survival: "100000.00", death: "100000.00", annuity: "2000.00"}
    survival_dates: [{date: 2025-07-15, amount: "1000.00"}, {date: 2026-01-15, amount: "1000.00"}, {date: 2026-07-15, amount: "1000.00"}]
    income: [{formula: coupon_bond, assets: [BOND], dates: [2025-07-15, 2026-01-15, 2026-07-15, 2027-01-15], units: 1000, par: "1000.00", coupons: ["45000.00", "46000.00", "47000.00", "48000.00"], fund_share: "0.88"}]
  market: *bond_market
  ask:
    - {question: exit, date: 2025-06-03, expect: {kind: surrender, amount: "943000.00"}}
    - {question: exit, date: 2025-08-20, expect: {kind: surrender, amount: "918000.00"}}
    - {question: claim, date: 2025-08-20, given: {outcome: death, event_date: 2025-07-28}, expect: {benefits: {death: "100000.00"}, total: "1045000.00"}}
    - {question: income, date: 2027-01-15, expect: {accruals: [{date: 2025-07-15, amount: "45000.00"}, {date: 2026-01-15, amount: "46000.00"}, {date: 2026-07-15, amount: "47000.00"}, {date: 2027-01-15, amount: "948000.00"}], total: "1086000.00"}}

- name: a default stops a coupon bond's income but not the sums insured
  clauses: "13.21.7, 13.21.9"
  contract:
    <<: *coupons
    number: U-30
    events: [*january, {date: 2026-01-15, kind: issuer_default}]
  market: *bond_market
  ask:
    - {question: income, date: 2026-07-15, expect: {accruals: [{date: 2025-07-15, amount: "45000.00"}, {date: 2026-01-15, amount: "0.00"}, {date: 2026-07-15, amount: "0.00"}], total: "45000.00"}}
    - {question: exit, date: 2026-03-10, expect: {kind: surrender, amount: "85000.00"}}
    - {question: claim, date: 2026-03-10, given: {outcome: death, event_date: 2026-02-02}, expect: {benefits: {death: "100000.00"}, total: "100000.00"}}
