# Statutory floors. The expected values are model-computed.

- name: from April 2022 a single premium under 1,500,000 has 30 days
  clauses: "5968-U"
  law: true
  contract: &single
    number: LAW-1
    programme: investment-2
    concluded: 2022-04-01
    starts: 2022-04-05
    ends: 2025-04-04
    premium: {amount: "1000000.00", frequency: single, first_due: 2022-04-04}
    cover: {survival: "1000000.00"}
    events: [{date: 2022-03-31, kind: payment, amount: "1000000.00"}]
  ask:
    - {question: status, date: 2022-04-06, expect: {cooling_off_ends: 2022-05-04}}
    - {question: exit, date: 2022-05-04, expect: {kind: cooling_off, amount: "1000000.00"}}
    - {question: exit, date: 2022-05-05, expect: {kind: surrender, amount: "710000.00"}}

- name: a contract concluded the day before has the rule book's 14
  law: true
  contract: {<<: *single, concluded: 2022-03-31}
  ask: [{question: status, date: 2022-04-06, expect: {cooling_off_ends: 2022-04-14}}]

- name: a premium of 1,500,000 is not protected
  law: true
  contract: {<<: *single, premium: {amount: "1500000.00", frequency: single, first_due: 2022-04-04}}
  ask: [{question: status, date: 2022-04-02, expect: {cooling_off_ends: 2022-04-15}}]

- name: a company gets nothing from the law
  law: true
  contract: {<<: *single, holder: {name: ООО «Пример», company: true}}
  ask: [{question: status, date: 2022-04-06, expect: {cooling_off_ends: null}}]

- name: a longer period in the rule book stands
  law: true
  contract: {<<: *single, programme: unified-investment}
  ask: [{question: status, date: 2022-04-06, expect: {cooling_off_ends: 2022-05-04}}]

- name: a pension has 14 days, not 5 working days and not 30
  clauses: "4500-U"
  law: true
  contract: {<<: *single, programme: pension}
  ask: [{question: status, date: 2022-04-06, expect: {cooling_off_ends: 2022-04-15}}]

- name: before 2018 a pension has only its 5 working days
  law: true
  contract: {<<: *single, programme: pension, concluded: 2017-12-01}
  ask: [{question: status, date: 2017-12-04, expect: {cooling_off_ends: 2017-12-08}}]

- name: regular premiums come back until the third is paid
  clauses: "5968-U"
  law: true
  contract: &regular
    number: LAW-2
    programme: endowment-2
    concluded: 2023-03-17
    starts: 2023-03-17
    ends: 2028-03-16
    premium: {amount: "80000.00", frequency: yearly, first_due: 2023-03-17}
    cover: {survival: "420000.00", death: "420000.00"}
    surrender_values: [{from: 2023-03-17, amount: "0.00"}, {from: 2024-03-17, amount: "50000.00"}, {from: 2025-03-17, amount: "170000.00"}]
    events: [&three {date: 2023-03-17, kind: payment, amount: "80000.00", repeat: 3}]
  ask:
    - {question: status, date: 2023-03-20, expect: {cooling_off_ends: 2023-03-31}}
    - {question: exit, date: 2025-03-14, expect: {kind: surrender, amount: "160000.00"}}
    - {question: exit, date: 2025-03-17, expect: {kind: surrender, amount: "170000.00"}}

- name: they do not come back after an insured event
  law: true
  contract: {<<: *regular, events: [*three, {date: 2024-01-10, kind: incident}]}
  ask: [{question: exit, date: 2025-03-14, expect: {amount: "50000.00"}}]

- name: they come back while the third is in grace, and no longer by themselves once it is overdue
  law: true
  contract: &two_paid {<<: *regular, events: [&two {<<: *three, repeat: 2}]}
  ask:
    - {question: exit, date: 2025-04-16, expect: {amount: "160000.00"}}
    - {question: exit, date: 2025-04-17, expect: {amount: "90000.00"}}

- name: a paid-up contract gets its table's value
  law: true
  contract:
    <<: *two_paid
    paid_up_cover: [{from: 2024-03-17, cover: {survival: "150000.00"}}]
    surrender_values: [{from: 2023-03-17, amount: "0.00"}, {from: 2025-03-17, amount: "110000.00"}]
  ask: [{question: exit, date: 2027-06-01, expect: {amount: "110000.00"}}]

- name: a waiver does not keep the refund open for years
  law: true
  contract:
    <<: *two_paid
    surrender_values: [{from: 2023-03-17, amount: "0.00"}, {from: 2025-03-17, amount: "110000.00"}]
    events: [*two, {date: 2025-01-01, kind: waiver, until: 2025-12-31}]
  ask: [{question: exit, date: 2026-01-15, expect: {amount: "110000.00"}}]

- name: nor does asking for a distant day of termination
  law: true
  contract: *two_paid
  ask: [{question: exit, date: 2025-03-14, given: {requested: 2025-09-01}, expect: {amount: "90000.00"}}]

- name: the five working days of 2016 gave way to fourteen days, even where they would last longer
  clauses: "3854-U, 4500-U"
  law: true
  contract:
    number: LAW-NEW-YEAR
    programme: with-profits
    concluded: 2026-12-30
    starts: 2026-12-31
    ends: 2031-12-30
    premium: {amount: "2000000.00", frequency: single, first_due: 2026-12-30}
    cover: {survival: "2000000.00", death: "2000000.00"}
    events: [{date: 2026-12-30, kind: payment, amount: "2000000.00"}]
  ask:
    - {question: status, date: 2026-12-31, expect: {cooling_off_ends: 2027-01-13}}
