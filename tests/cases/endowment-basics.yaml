# endowment-2: status, exit, death and survival. The rest is in endowment-family.yaml.
# E, E1 and E2 cite the conditions, G the general rules, K the sample contract; A1... mark readings.
# The expected values are model-computed from the rule book.

- name: the first premium starts the contract; cooling-off ends on a holiday and rolls over (example 1)
  clauses: "E 7.3, 12.1.3.4; G 5.26, 5.30; K 8.1; A12"
  contract: &new
    number: EB-1
    programme: endowment-2
    concluded: 2025-04-17
    starts: 2025-04-24
    ends: 2030-04-23
    premium: {amount: "100000.00", frequency: yearly, first_due: 2025-04-24}
    cover: {survival: "520000.00", death: "520000.00"}
    surrender_values: [{from: 2025-04-24, amount: "0.00"}, {from: 2026-04-24, amount: "60000.00"}, {from: 2027-04-24, amount: "200000.00"}, {from: 2028-04-24, amount: "340000.00"}, {from: 2029-04-24, amount: "520000.00"}]
    events:
      - &first {date: 2025-04-21, kind: payment, amount: "100000.00"}
  ask:
    - {question: status, date: 2025-04-18, expect: {state: awaiting_payment, cooling_off_ends: 2025-05-05}}
    - {question: status, date: 2025-04-23, expect: {state: awaiting_start}}
    - {question: status, date: 2025-04-24, expect: {state: in_force, policy_year: 1, next_premium_due: 2026-04-24, premium: "100000.00", arrears: "0.00"}}
    - {question: exit, date: 2025-05-05, expect: {kind: cooling_off, ends: 2025-04-17, amount: "100000.00", pay_by: 2025-05-21}}
    - {question: exit, date: 2025-05-06, expect: {kind: surrender, ends: 2025-05-06, amount: "0.00"}}
    - {question: exit, date: 2025-05-12, given: {channel: post, sent: 2025-05-05}, expect: {kind: cooling_off, amount: "100000.00", pay_by: 2025-05-26}}

- name: a first premium that is one kopeck short on the due date never starts the contract
  clauses: "E 7.3; G 5.3"
  contract:
    <<: *new
    number: EB-2
    events:
      - {date: 2025-04-21, kind: payment, amount: "99999.99"}
      - {date: 2025-04-28, kind: payment, amount: "0.01"}
  ask:
    - {question: status, date: 2025-04-25, expect: {state: never_in_force}}
    - {question: status, date: 2025-04-29, expect: {state: never_in_force}}

- name: a reported incident closes the cooling-off period
  clauses: "G 5.26; K 8.1"
  contract:
    <<: *new
    number: EB-3
    events: [*first, {date: 2025-04-28, kind: incident}]
  ask:
    - {question: exit, date: 2025-04-25, expect: {kind: cooling_off, amount: "100000.00"}}
    - {question: exit, date: 2025-04-29, expect: {kind: surrender, ends: 2025-04-29, amount: "0.00"}}

- name: a company has no cooling-off period
  clauses: "G 5.26; E 12.1.3"
  contract:
    <<: *new
    number: EB-4
    holder: {name: ООО «Пример», company: true}
    insured: {name: Орлов Пётр Ильич, born: 1984-06-02}
  ask:
    - {question: exit, date: 2025-04-28, given: {channel: office}, expect: {kind: surrender, ends: 2025-04-28, amount: "0.00"}}

- name: a withdrawal within the contract's own longer cooling-off period cancels it from conclusion
  clauses: "G 5.26; K 8.1; A15"
  contract:
    <<: *new
    number: EB-5
    terms: {cooling_off_days: 30}
    events: [*first, {date: 2025-05-19, kind: withdrawal}]
  ask:
    - {question: status, date: 2025-05-16, expect: {state: in_force, cooling_off_ends: 2025-05-19}}
    - {question: status, date: 2025-05-20, expect: {state: cancelled, ended: 2025-04-17}}

- name: thirty days of grace, then overdue until the notice runs out (example 2)
  clauses: "E 6.8, 12.1.4.1; G 5.21.4; A5"
  contract: &yearly
    number: EB-6
    programme: endowment-2
    concluded: 2023-03-17
    starts: 2023-03-17
    ends: 2028-03-16
    premium: {amount: "80000.00", frequency: yearly, first_due: 2023-03-17}
    cover: {survival: "420000.00", death: "420000.00", accident_death: "300000.00"}
    surrender_values: [{from: 2023-03-17, amount: "0.00"}, {from: 2024-03-17, amount: "50000.00"}, {from: 2025-03-17, amount: "170000.00"}, {from: 2026-03-17, amount: "290000.00"}, {from: 2027-03-17, amount: "420000.00"}]
    events:
      - &two_paid {date: 2023-03-17, kind: payment, amount: "80000.00", repeat: 2}
      - &notice {date: 2025-04-21, kind: arrears_notice, until: 2025-05-20}
  ask:
    - {question: status, date: 2025-03-17, expect: {state: in_force, policy_year: 3, arrears: "0.00"}}
    - {question: status, date: 2025-03-18, expect: {state: in_grace, arrears: "80000.00", grace_ends: 2025-04-16, next_premium_due: 2026-03-17}}
    - {question: status, date: 2025-04-16, expect: {state: in_grace}}
    - {question: status, date: 2025-04-17, expect: {state: overdue, arrears: "80000.00"}}
    - {question: status, date: 2025-05-20, expect: {state: overdue}}
    - {question: status, date: 2025-05-21, expect: {state: lapsed}}
    - {question: claim, date: 2025-04-18, given: {outcome: death, event_date: 2025-03-25}, expect: {benefits: {death: "420000.00"}, deductions: "80000.00", total: "340000.00"}}
    - {question: claim, date: 2025-05-19, given: {outcome: death, event_date: 2025-04-28}, expect: {benefits: {death: "420000.00"}, total: "340000.00"}}  # overdue, but still covered
    - {question: claim, date: 2025-06-20, given: {outcome: death, event_date: 2025-05-22}, expect: {benefits: {}}}

- name: a part payment lowers the arrears; clearing them within the notice saves the contract
  clauses: "E 6.8.3, 8.4.4, 12.1.4.1; A5"
  contract:
    <<: *yearly
    number: EB-7
    events:
      - *two_paid
      - {date: 2025-04-01, kind: payment, amount: "30000.00"}
      - *notice
      - {date: 2025-05-20, kind: payment, amount: "50000.00"}
  ask:
    - {question: status, date: 2025-04-02, expect: {state: in_grace, arrears: "50000.00", grace_ends: 2025-04-16}}
    - {question: status, date: 2025-05-21, expect: {state: in_force, arrears: "0.00"}}

- name: with reduced sums agreed and one year paid, the contract becomes paid-up when grace ends
  clauses: "G 4.13; A5"
  contract: &reducible
    number: EB-8
    programme: endowment-2
    concluded: 2024-02-12
    starts: 2024-02-12
    ends: 2029-02-11
    premium: {amount: "60000.00", frequency: half_yearly, first_due: 2024-02-12}
    cover: {survival: "630000.00", death: "630000.00", accident_death: "500000.00"}
    surrender_values: [{from: 2024-02-12, amount: "0.00"}, {from: 2025-02-12, amount: "90000.00"}, {from: 2026-02-12, amount: "260000.00"}, {from: 2027-02-12, amount: "440000.00"}, {from: 2028-02-12, amount: "630000.00"}]
    paid_up_cover:
      - {from: 2024-02-12, cover: {survival: "40000.00", death: "40000.00"}}
      - {from: 2025-02-12, cover: {survival: "105000.00", death: "105000.00"}}
      - {from: 2026-02-12, cover: {survival: "235000.00", death: "235000.00"}}
    events:
      - {date: 2024-02-12, kind: payment, amount: "60000.00", repeat: 2}
  ask:
    - {question: status, date: 2025-03-14, expect: {state: in_grace, grace_ends: 2025-03-14}}
    - {question: status, date: 2025-03-15, expect: {state: paid_up, arrears: "0.00"}}
    - {question: claim, date: 2026-05-20, given: {outcome: death, cause: accident, accident_date: 2026-04-14, event_date: 2026-04-14}, expect: {benefits: {death: "105000.00"}, total: "105000.00"}}

- name: with less than a year paid there is no paid-up contract
  clauses: "G 4.13; A5"
  contract:
    <<: *reducible
    number: EB-9
    events:
      - {date: 2024-02-12, kind: payment, amount: "60000.00"}
  ask:
    - {question: status, date: 2024-09-12, expect: {state: overdue, arrears: "60000.00"}}

- name: surrender takes the current year's row, less that year's unpaid instalments, plus bonus (example 4)
  clauses: "E2 12.1.3.3; E 13.1-13.5; G 5.25; A6"
  contract:
    number: EB-10
    programme: endowment-2
    concluded: 2021-09-15
    starts: 2021-09-15
    ends: 2027-09-14
    premium: {amount: "50000.00", frequency: half_yearly, first_due: 2021-09-15}
    cover: {survival: "620000.00", death: "620000.00"}
    surrender_values: [{from: 2021-09-15, amount: "0.00"}, {from: 2022-09-15, amount: "0.00"}, {from: 2023-09-15, amount: "190000.00"}, {from: 2024-09-15, amount: "310000.00"}, {from: 2025-09-15, amount: "420000.00"}, {from: 2026-09-15, amount: "620000.00"}]
    events:
      - {date: 2021-09-15, kind: payment, amount: "50000.00", repeat: 7}
      - {date: 2023-04-03, kind: bonus, amount: "5000.00"}
      - {date: 2024-04-01, kind: bonus, amount: "7345.67"}
      - {date: 2025-03-05, kind: payment, amount: "50000.00"}
  ask:
    - {question: exit, date: 2025-02-10, given: {requested: 2025-02-03}, expect: {kind: surrender, ends: 2025-02-10, amount: "272345.67", pay_by: 2025-02-24}}
    - {question: exit, date: 2025-03-06, expect: {kind: surrender, amount: "322345.67"}}  # the March instalment came early
    - {question: exit, date: 2025-09-11, expect: {kind: surrender, ends: 2025-09-11, amount: "322345.67", pay_by: 2025-09-25}}
    - {question: exit, date: 2025-09-11, given: {requested: 2025-09-18}, expect: {kind: surrender, ends: 2025-09-18, amount: "332345.67"}}

- name: arrears above the table value leave the bonus whole (example 5)
  clauses: "E 13.3-13.5; A6, A15"
  contract:
    number: EB-11
    programme: endowment-2
    concluded: 2024-06-03
    starts: 2024-06-03
    ends: 2029-06-02
    premium: {amount: "50000.00", frequency: yearly, first_due: 2024-06-03}
    cover: {survival: "260000.00", death: "260000.00"}
    surrender_values: [{from: 2024-06-03, amount: "0.00"}, {from: 2025-06-03, amount: "30000.00"}, {from: 2026-06-03, amount: "100000.00"}, {from: 2027-06-03, amount: "175000.00"}, {from: 2028-06-03, amount: "260000.00"}]
    events:
      - {date: 2024-06-03, kind: payment, amount: "50000.00"}
      - {date: 2025-04-01, kind: bonus, amount: "1200.50"}
      - {date: 2025-06-18, kind: withdrawal}
  ask:
    - {question: exit, date: 2025-06-10, expect: {kind: surrender, amount: "1200.50", pay_by: 2025-06-26}}
    - {question: status, date: 2025-06-19, expect: {state: surrendered, ended: 2025-06-18}}

- name: policy years from 29 February (example 6)
  clauses: "E 1.14"
  contract:
    <<: *new
    number: EB-12
    concluded: 2024-02-29
    starts: 2024-02-29
    ends: 2030-02-27
    premium: {amount: "85000.00", frequency: yearly, first_due: 2024-02-29}
    surrender_values: [{from: 2024-02-29, amount: "0.00"}, {from: 2025-02-28, amount: "50000.00"}, {from: 2026-02-28, amount: "160000.00"}, {from: 2027-02-28, amount: "270000.00"}, {from: 2028-02-29, amount: "390000.00"}, {from: 2029-02-28, amount: "520000.00"}]
    events:
      - {date: 2024-02-29, kind: payment, amount: "85000.00", repeat: 5}
  ask:
    - {question: status, date: 2025-02-27, expect: {policy_year: 1, next_premium_due: 2025-02-28}}
    - {question: status, date: 2025-02-28, expect: {policy_year: 2}}
    - {question: status, date: 2028-02-28, expect: {policy_year: 4, next_premium_due: 2028-02-29}}

- name: death risks add up, the bonus is paid once, and an accident counts for a year
  clauses: "E 3.2.1, 8.2.3, 10.13, 10.14; E2 10.3, 10.9, 14.9; A9, A11, A13"
  contract: &deaths
    number: EB-13
    programme: endowment-2
    concluded: 2023-07-10
    starts: 2023-07-10
    ends: 2028-07-09
    beneficiaries: [{name: Орлова Анна Петровна}, {name: Орлов Иван Петрович}, {name: Орлова Вера Павловна}]
    premium: {amount: "100000.00", frequency: half_yearly, first_due: 2023-07-10}
    cover: {survival: "1000000.00", death: "1000000.00", accident_death: "700000.00", road_death: "400000.00"}
    surrender_values: [{from: 2023-07-10, amount: "0.00"}, {from: 2024-07-10, amount: "180000.00"}, {from: 2025-07-10, amount: "450000.00"}, {from: 2026-07-10, amount: "720000.00"}, {from: 2027-07-10, amount: "1000000.00"}]
    events:
      - {date: 2023-07-10, kind: payment, amount: "100000.00", repeat: 3}
      - {date: 2024-04-01, kind: bonus, amount: "2500.00"}
      - {date: 2025-01-10, kind: payment, amount: "100000.00"}
  ask:
    - question: claim
      date: 2025-04-30
      given: {outcome: death, event_date: 2025-03-06, learned: 2025-03-20, documents_complete: 2025-04-09}
      expect: {benefits: {death: "1000000.00"}, deductions: "0.00", total: "1002500.00", payees: ["334166.67", "334166.67", "334166.66"], notify_by: 2025-04-07, decide_by: 2025-05-12, pay_by: 2025-05-20}
    - question: claim
      date: 2025-05-15
      given: {outcome: death, cause: road_accident, accident_date: 2025-03-04, event_date: 2025-03-06, documents_complete: 2025-04-09, paused: [{from: 2025-04-15, until: 2025-04-28}]}
      expect: {benefits: {death: "1000000.00", accident_death: "700000.00", road_death: "400000.00"}, total: "2102500.00", decide_by: 2025-05-22}
    - {question: claim, date: 2025-04-30, given: {outcome: death, cause: accident, accident_date: 2024-03-11, event_date: 2025-03-11}, expect: {benefits: {death: "1000000.00", accident_death: "700000.00"}, total: "1702500.00"}}
    - {question: claim, date: 2025-04-30, given: {outcome: death, cause: accident, accident_date: 2024-03-11, event_date: 2025-03-12}, expect: {benefits: {death: "1000000.00"}}}

- name: exclusions strike their own risks; an uncovered death returns the surrender value
  clauses: "E 4.2.1, 4.5.3, 4.9, 12.1.5.1, 13.3; A16"
  contract: {<<: *deaths, number: EB-14}
  ask:
    - {question: claim, date: 2025-04-30, given: {outcome: death, cause: road_accident, accident_date: 2025-03-06, event_date: 2025-03-06, exclusions: ["4.5.3"]}, expect: {benefits: {death: "1000000.00"}, total: "1002500.00"}}
    - {question: claim, date: 2024-11-20, given: {outcome: death, event_date: 2024-10-15, exclusions: ["4.9"]}, expect: {benefits: {}, total: "82500.00"}}
    - {question: claim, date: 2025-08-20, given: {outcome: death, cause: suicide, event_date: 2025-07-09}, expect: {benefits: {}, total: "182500.00"}}
    - {question: claim, date: 2025-08-20, given: {outcome: death, cause: suicide, event_date: 2025-07-11}, expect: {benefits: {death: "1000000.00"}, deductions: "100000.00", total: "902500.00"}}

- name: indexed premiums and sums; a paid death claim ends the contract
  clauses: "E 6.7, 10.12, 12.1.2; A16"
  contract:
    number: EB-15
    programme: endowment-2
    concluded: 2023-10-16
    starts: 2023-10-16
    ends: 2028-10-15
    beneficiaries: [{name: Орлова Анна Петровна, share: "0.7"}, {name: Орлов Иван Петрович, share: "0.3"}]
    premium: {amount: "40000.00", frequency: half_yearly, first_due: 2023-10-16}
    cover:
      survival: &indexed [{from: 2023-10-16, amount: "410000.00"}, {from: 2024-10-16, amount: "428000.00"}]
      death: *indexed
    surrender_values: [{from: 2023-10-16, amount: "0.00"}, {from: 2024-10-16, amount: "60000.00"}, {from: 2025-10-16, amount: "180000.00"}, {from: 2026-10-16, amount: "300000.00"}, {from: 2027-10-16, amount: "428000.00"}]
    events:
      - {date: 2023-10-16, kind: payment, amount: "40000.00", repeat: 2}
      - {date: 2024-10-16, kind: indexation, rate: "0.05"}
      - {date: 2024-10-16, kind: payment, amount: "42000.00"}
      - {date: 2025-04-07, kind: death}
      - {date: 2025-05-26, kind: benefit, risk: death, amount: "428000.00", event_date: 2025-04-07}
  ask:
    - {question: status, date: 2024-11-01, expect: {state: in_force, next_premium_due: 2025-04-16, premium: "42000.00", arrears: "0.00"}}
    - {question: claim, date: 2025-05-20, given: {outcome: death, event_date: 2025-04-07}, expect: {benefits: {death: "428000.00"}, deductions: "0.00", total: "428000.00", payees: ["299600.00", "128400.00"]}}  # the instalment of 16 April is not owed
    - {question: status, date: 2025-05-28, expect: {state: ended}}

- name: survival pays the insured the sum and the bonus; a matured contract cannot be surrendered
  clauses: "E 10.3, 10.14, 12.1.1, 14.9; K 7.3; A8, A15"
  contract:
    number: EB-16
    programme: endowment-2
    concluded: 2019-10-21
    starts: 2019-10-21
    ends: 2025-10-20
    beneficiaries: [{name: Орлова Анна Петровна}, {name: Орлов Иван Петрович}]
    premium: {amount: "100000.00", frequency: yearly, first_due: 2019-10-21, last_due: 2023-10-21}
    cover: {survival: "560000.00", death: "500000.00"}
    surrender_values: [{from: 2019-10-21, amount: "0.00"}, {from: 2020-10-21, amount: "0.00"}, {from: 2021-10-21, amount: "210000.00"}, {from: 2022-10-21, amount: "340000.00"}, {from: 2023-10-21, amount: "480000.00"}, {from: 2024-10-21, amount: "540000.00"}]
    events:
      - {date: 2019-10-21, kind: payment, amount: "100000.00", repeat: 5}
      - {date: 2023-04-03, kind: bonus, amount: "9100.10"}
      - {date: 2025-04-01, kind: bonus, amount: "14200.25"}
  ask:
    - {question: status, date: 2025-10-20, expect: {state: in_force, policy_year: 6, next_premium_due: null, arrears: "0.00"}}
    - {question: status, date: 2025-10-21, expect: {state: matured, ended: 2025-10-20}}
    - {question: exit, date: 2025-10-22, expect: {kind: refused}}
    - question: claim
      date: 2025-10-28
      given: {outcome: survival, event_date: 2025-10-20, documents_complete: 2025-10-23}
      expect: {benefits: {survival: "560000.00"}, total: "583300.35", payees: ["583300.35"], decide_by: 2025-11-24, pay_by: 2025-11-12}
