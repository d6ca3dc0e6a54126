# Boundaries, rare combinations and incomplete records. The expected values are model-computed.

- name: an uncovered death returns the same surrender value before and after the death is recorded
  clauses: "12.1.5.1, 13.3"
  contract: &endowment
    number: EDGE-1
    programme: endowment-2
    concluded: 2021-09-15
    starts: 2021-09-15
    ends: 2031-09-14
    premium: {amount: "50000.00", frequency: half_yearly, first_due: 2021-09-15}
    cover: {survival: "900000.00", death: "1000000.00", accident_death: "200000.00", road_death: "70000.00"}
    surrender_values: [{from: 2021-09-15, amount: "0.00"}, {from: 2024-09-15, amount: "310000.00"}]
    events:
      - &seven_paid {date: 2021-09-15, kind: payment, amount: "50000.00", repeat: 7}
      - {date: 2024-11-01, kind: death, covered: false}
  ask:
    - {question: claim, date: 2024-12-02, given: {outcome: death, event_date: 2024-11-01, exclusions: ["4.2.4"]}, expect: {benefits: {}, total: "260000.00"}}

- name: an endowment ends on the day after its death benefit is paid
  clauses: "12.1.2"
  contract:
    <<: *endowment
    events: [*seven_paid, {date: 2024-12-10, kind: benefit, risk: death, amount: "1000000.00", event_date: 2024-11-01}]
  ask:
    - {question: status, date: 2024-12-20, expect: {state: ended, ended: 2024-12-11}}
    - {question: claim, date: 2024-12-20, given: {outcome: death, event_date: 2024-11-20}, expect: {total: "0.00"}}

- name: an accident on the last day counts after the term, and only a road death brings the bonus
  clauses: "3.2.1, 14.9"
  contract:
    <<: *endowment
    events: [{<<: *seven_paid, repeat: 20}, {date: 2022-04-01, kind: bonus, amount: "700.00"}]
  ask:
    - {question: claim, date: 2032-02-05, given: {outcome: death, event_date: 2032-01-05, cause: accident, accident_date: 2031-09-14}, expect: {total: "200000.00"}}
    - {question: claim, date: 2032-02-05, given: {outcome: death, event_date: 2032-01-05, cause: road_accident, accident_date: 2031-09-14}, expect: {total: "270700.00"}}

- name: a contract that is overdue to its end matures, less the debt
  clauses: "6.8.3, 8.4.6"
  contract: {<<: *endowment, events: [{<<: *seven_paid, repeat: 19}]}
  ask:
    - {question: status, date: 2031-09-14, expect: {state: overdue}}
    - {question: status, date: 2031-09-15, expect: {state: matured}}
    - {question: claim, date: 2031-10-01, given: {outcome: survival, event_date: 2031-09-14}, expect: {deductions: "50000.00", total: "850000.00"}}

- name: a notice cannot cut grace short
  clauses: "6.8.2, 12.1.4.1"
  contract: {<<: *endowment, events: [*seven_paid, {date: 2025-03-20, kind: arrears_notice, until: 2025-04-01}]}
  ask:
    - {question: status, date: 2025-04-14, expect: {state: in_grace}}
    - {question: status, date: 2025-04-15, expect: {state: lapsed}}

- name: a grace period that ran out within the known payments is known to have
  contract: {<<: *endowment, payments_known_to: 2025-04-14, events: [*seven_paid]}
  ask: [{question: status, date: 2025-04-15, expect: {state: overdue, arrears: "50000.00"}}]

- name: a record with no sums at all has an unknown benefit, not an uncovered death
  contract: {<<: *endowment, cover: {}, events: [*seven_paid]}
  ask: [{question: claim, date: 2024-12-02, given: {outcome: death, event_date: 2024-11-01}, expect: {total: null}}]

- name: a with-profits contract ends on the day that its death benefit is paid
  clauses: "8.3, 10.1.1"
  contract: &single
    number: EDGE-2
    programme: with-profits
    concluded: 2022-03-11
    starts: 2022-03-15
    ends: 2027-03-14
    premium: {amount: "500000.00", frequency: single, first_due: 2022-03-15}
    cover: {survival: "100000.00", death: "400000.00", annuity: "90000.00"}
    surrender_values: [{from: 2022-03-15, amount: "300000.00"}, {from: 2024-03-15, amount: "350000.00"}]
    events:
      - &paid {date: 2022-03-11, kind: payment, amount: "500000.00"}
      - {date: 2023-06-01, kind: benefit, risk: death, amount: "400000.00", event_date: 2023-05-05}
  ask: [{question: status, date: 2023-06-02, expect: {state: ended, ended: 2023-06-01}}]

- name: a debt above the survival sum leaves the last annuity whole
  clauses: "loan appendix, 9"
  contract:
    <<: *single
    survival_dates: [{date: 2027-03-14, amount: "90000.00"}]
    terms: {loans: true}
    events: [*paid, {date: 2026-03-14, kind: loan, amount: "150000.00", rate: "0.1", until: 2027-03-01}]
  ask:
    - {question: loan, date: 2027-06-01, expect: {debt: "165000.00"}}
    - {question: claim, date: 2027-04-01, given: {outcome: survival, event_date: 2027-03-14}, expect: {deductions: "100000.00", total: "90000.00"}}

- name: a premium paid on the term's first day starts an investor contract on the next
  clauses: "6.2"
  contract: {<<: *single, programme: investor-6.1, events: [{<<: *paid, date: 2022-03-15}]}
  ask:
    - {question: status, date: 2022-03-15, expect: {state: awaiting_start}}
    - {question: status, date: 2022-03-16, expect: {state: in_force, since: 2022-03-16, policy_year: 1}}

- name: a surrender before the term takes the table's first row
  contract: {<<: *single, programme: investment-6.5, holder: {name: ООО «Пример», company: true}, events: [*paid]}
  ask: [{question: exit, date: 2022-03-14, given: {channel: office}, expect: {kind: surrender, amount: "300000.00"}}]

- name: sums that an investment contract must state are unknown until it does
  clauses: "[6.2] 3.1, 3.2"
  contract: {<<: *single, programme: investment-6.2, cover: {}, events: [*paid]}
  ask:
    - {question: claim, date: 2024-12-02, given: {outcome: death, event_date: 2024-11-01}, expect: {total: null}}
    - {question: claim, date: 2027-04-01, given: {outcome: survival, event_date: 2027-03-14}, expect: {total: null}}

- name: a term that set 4 does not list gives no sum to derive
  clauses: "[4] 3.1"
  contract: {<<: *single, programme: investment-4, ends: 2026-03-14, cover: {}, events: [*paid]}
  ask: [{question: claim, date: 2026-04-01, given: {outcome: survival, event_date: 2026-03-14}, expect: {total: null}}]

- name: the one disability risk of the unified rules may be written as plain disability
  clauses: "5.1.6"
  contract: &unified {<<: *single, programme: unified-investment, cover: {survival: "500000.00", disability: "200000.00"}, events: [*paid]}
  ask:
    - {question: claim, date: 2023-06-05, given: &hurt {outcome: disability, group: 1, event_date: 2023-05-05, cause: accident}, expect: {benefits: {accident_disability: "200000.00"}}}
    - {question: claim, date: 2023-06-05, given: {<<: *hurt, cause: illness}, expect: {benefits: {}}}

- name: fewer barriers than dates leave the coupons unknown
  contract:
    <<: *unified
    income: [{formula: memory_coupon, assets: [A], coupon: "0.04", dates: [2023-03-15, 2024-03-15, 2025-03-14], barriers: ["1", "0.9"]}]
  market: &market
    prices:
      A: {2022-03-15: "100", 2023-03-15: "110"}
      B: {2022-03-15: "100"}
  ask: [{question: income, date: 2023-03-15, expect: {total: null}}]

- name: weights written in per cent leave the income unknown
  contract:
    <<: *unified
    income: [{formula: growth, assets: [A, B], weights: ["60", "40"], participation: "0.5", dates: [2023-03-15]}]
  market: *market
  ask: [{question: income, date: 2023-03-15, expect: {total: null}}]

- name: only a hospital stay that holds the due date stretches grace
  clauses: "6.11, 8.13.1"
  contract:
    <<: *unified
    premium: {amount: "500000.00", frequency: yearly, first_due: 2022-03-15}
    events: [*paid, {date: 2023-03-16, kind: hospital_stay, until: 2023-04-10}]
  ask:
    - {question: status, date: 2023-04-14, expect: {state: in_grace}}
    - {question: status, date: 2023-04-15, expect: {state: lapsed, ended: 2023-04-15}}
