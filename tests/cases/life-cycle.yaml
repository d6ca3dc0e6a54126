# Events and terms beyond the rule books' worked examples. The expected values are model-computed.

- name: a reinstated contract is covered again, but not for the time in between
  clauses: "G 5.22"
  contract: &lapsing
    number: LC-1
    programme: endowment-2
    concluded: 2023-03-17
    starts: 2023-03-17
    ends: 2028-03-16
    premium: {amount: "80000.00", frequency: yearly, first_due: 2023-03-17}
    cover: {survival: "420000.00", death: "420000.00"}
    surrender_values: [{from: 2023-03-17, amount: "0.00"}, {from: 2024-03-17, amount: "50000.00"}, {from: 2025-03-17, amount: "170000.00"}, {from: 2026-03-17, amount: "290000.00"}]
    events:
      - &two_paid {date: 2023-03-17, kind: payment, amount: "80000.00", repeat: 2}
      - {date: 2025-04-21, kind: arrears_notice, until: 2025-05-20}
      - {date: 2025-08-28, kind: payment, amount: "80000.00"}
      - {date: 2025-09-01, kind: reinstatement}
  ask:
    - {question: status, date: 2025-08-29, expect: {state: lapsed, ended: 2025-05-21}}
    - {question: status, date: 2025-09-01, expect: {state: in_force, since: 2025-09-01, arrears: "0.00", ended: null}}
    - {question: claim, date: 2025-10-20, given: {outcome: death, event_date: 2025-08-31}, expect: {benefits: {}, total: "0.00"}}
    - {question: claim, date: 2025-10-20, given: {outcome: death, event_date: 2025-09-01}, expect: {total: "420000.00"}}
    - {question: status, date: 2026-04-17, expect: {state: overdue}}  # the old notice is spent

- name: a second notice sent in time prolongs the first; one sent too late does not
  clauses: "E 12.1.4.1"
  contract:
    <<: *lapsing
    events:
      - *two_paid
      - {date: 2025-04-21, kind: arrears_notice, until: 2025-05-20}
      - {date: 2025-05-15, kind: arrears_notice, until: 2025-06-20}
      - {date: 2025-07-01, kind: arrears_notice, until: 2025-08-01}
  ask:
    - {question: status, date: 2025-05-21, expect: {state: overdue, notice_ends: 2025-06-20}}
    - {question: status, date: 2025-07-02, expect: {state: lapsed, ended: 2025-06-21}}

- name: a holiday lifts its instalment from the arrears and from the surrender value
  clauses: "E 8.5.3.6, 13.3"
  contract: {<<: *lapsing, events: [*two_paid, {date: 2025-03-17, kind: premium_holiday, until: 2026-03-16}]}
  ask:
    - {question: status, date: 2025-06-02, expect: {state: in_force, arrears: "0.00", next_premium_due: 2026-03-17}}
    - {question: exit, date: 2025-06-02, expect: {amount: "170000.00"}}

- name: paid-up on request takes that day's sums and owes nothing more
  clauses: "E 8.5.3.1"
  contract:
    <<: *lapsing
    paid_up_cover: &reduced [{from: 2024-03-17, cover: {survival: "70000.00", death: "70000.00"}}, {from: 2025-03-17, cover: {survival: "150000.00", death: "150000.00"}}]
    events: [*two_paid, {date: 2025-03-01, kind: paid_up}]
  ask:
    - {question: status, date: 2025-03-01, expect: {state: paid_up, since: 2025-03-01, next_premium_due: null}}
    - {question: status, date: 2025-06-02, expect: {state: paid_up, since: 2025-03-01, arrears: "0.00"}}
    - {question: claim, date: 2025-10-20, given: {outcome: death, event_date: 2025-09-01}, expect: {total: "70000.00"}}

- name: catching up on two instalments at once does not make the contract paid-up
  clauses: "G 4.13"
  contract:
    <<: *lapsing
    premium: {amount: "40000.00", frequency: half_yearly, first_due: 2023-03-17}
    paid_up_cover: *reduced
    events: [{date: 2023-03-17, kind: payment, amount: "40000.00"}, {date: 2024-06-03, kind: payment, amount: "80000.00"}]
  ask:
    - {question: status, date: 2024-06-02, expect: {state: overdue, arrears: "80000.00"}}
    - {question: status, date: 2024-06-03, expect: {state: in_force, arrears: "0.00"}}

- name: an amendment changes the premium and the sums from its date only
  clauses: "E 8.5.3.2"
  contract:
    <<: *lapsing
    events:
      - *two_paid
      - date: 2025-03-17
        kind: amendment
        changes: {premium: {amount: "45000.00", frequency: half_yearly, first_due: 2023-03-17}, cover: {survival: "460000.00", death: "460000.00"}}
  ask:
    - {question: status, date: 2025-03-18, expect: {state: in_grace, arrears: "45000.00", next_premium_due: 2025-09-17}}
    - {question: claim, date: 2025-04-10, given: {outcome: death, event_date: 2025-03-16}, expect: {total: "420000.00"}}
    - {question: claim, date: 2025-04-10, given: {outcome: death, event_date: 2025-03-20}, expect: {total: "415000.00"}}

- name: beyond the payments that are known nobody is in arrears
  contract: {<<: *lapsing, payments_known_to: 2025-03-10, events: [*two_paid]}
  ask:
    - {question: status, date: 2025-03-17, expect: {state: in_force}}
    - {question: status, date: 2025-03-18, expect: {state: unknown, arrears: null, if_unpaid: null}}
    - {question: exit, date: 2025-03-18, expect: {kind: surrender, amount: null, pay_by: 2025-04-01}}
    - {question: claim, date: 2025-05-20, given: {outcome: death, event_date: 2025-03-01}, expect: {total: "420000.00"}}
    - {question: claim, date: 2025-05-20, given: {outcome: death, event_date: 2025-04-01, documents_complete: 2025-05-12}, expect: {total: null, decide_by: 2025-06-11}}

- name: a missed instalment is known, but not how its grace ended
  contract: {<<: *lapsing, paid_up_cover: *reduced, payments_known_to: 2025-03-31, events: [*two_paid]}
  ask:
    - {question: status, date: 2025-04-16, expect: {state: in_grace, arrears: "80000.00"}}
    - {question: status, date: 2025-04-17, expect: {state: unknown}}

- name: a contract whose lists have not arrived is neither void nor worth nothing
  contract: {<<: *lapsing, programme: with-profits, premium: {amount: "80000.00", frequency: single, first_due: 2023-03-17}, surrender_values: [], payments_known_to: none, events: []}
  ask:
    - {question: status, date: 2025-04-17, expect: {state: unknown}}
    - {question: exit, date: 2025-04-17, expect: {kind: surrender, amount: null}}
    - {question: income, date: 2025-04-17, expect: {total: null}}

- name: the holder's death stops an automatic lapse until the contract is ended for it
  clauses: "8.12.6, 8.13.1"
  contract: &automatic
    <<: *lapsing
    programme: unified-investment
    holder: {name: Орлова Нина Сергеевна, born: 1951-02-11}
    insured: {name: Орлов Пётр Ильич, born: 1984-06-02}
    events:
      - &one_paid {date: 2023-03-17, kind: payment, amount: "80000.00"}
      - {date: 2024-03-01, kind: holder_death}
      - {date: 2024-07-01, kind: termination, ground: holder_gone}
  ask:
    - {question: status, date: 2024-05-20, expect: {state: overdue}}
    - {question: status, date: 2024-07-01, expect: {state: ended, ended: 2024-07-01}}

- name: the insurer may wait longer than the grace period
  clauses: "9.3.4"
  contract: {<<: *automatic, events: [*one_paid, {date: 2024-04-10, kind: premium_deferral, until: 2024-06-01}]}
  ask:
    - {question: status, date: 2024-06-01, expect: {state: in_grace, grace_ends: 2024-06-01}}
    - {question: status, date: 2024-06-02, expect: {state: lapsed}}

- name: a bonus that went with a benefit is not paid again; a paid death pays nothing twice
  clauses: "E2 14.9"
  contract:
    <<: *lapsing
    cover: {survival: "420000.00", death: "420000.00", accident_disability: "100000.00"}
    events:
      - *two_paid
      - {date: 2024-04-01, kind: bonus, amount: "3000.00"}
      - {date: 2024-06-03, kind: benefit, risk: accident_disability, amount: "80000.00", event_date: 2024-05-06}
      - {date: 2024-12-02, kind: bonus, amount: "500.00"}
      - {date: 2025-03-03, kind: benefit, risk: death, amount: "420000.00", event_date: 2025-01-10}
  ask:
    - {question: claim, date: 2025-02-20, given: {outcome: death, event_date: 2025-01-10}, expect: {total: "420500.00"}}
    - {question: claim, date: 2025-03-04, given: {outcome: death, event_date: 2025-01-10}, expect: {benefits: {}, total: "0.00"}}
    - {question: status, date: 2025-03-04, expect: {state: ended, ended: 2025-03-04}}

- name: the contract's own waiting period, deductible, risk term and lifted exclusion
  clauses: "E 4.6, 4.10, 7.4; G 4.14"
  contract:
    <<: *lapsing
    cover: {survival: "420000.00", death: "420000.00", hospital: "1000000.00"}
    terms: {waiting_days: {hospital: 30}, deductibles: {hospital: "1500.00"}, risk_ends: {hospital: 2024-03-16}, lifted_exclusions: ["4.5.6"]}
    events: [*two_paid]
  ask:
    - {question: claim, date: 2024-06-03, given: {<<: &stay {outcome: hospital, cause: accident, days: 12}, event_date: 2023-04-16}, expect: {total: "0.00"}}
    - {question: claim, date: 2024-06-03, given: {<<: *stay, event_date: 2023-04-17, exclusions: ["4.5.6"]}, expect: {total: "8500.00"}}
    - {question: claim, date: 2024-06-03, given: {<<: *stay, event_date: 2023-04-17, exclusions: ["4.5.5"]}, expect: {total: "0.00"}}
    - {question: claim, date: 2024-06-03, given: {<<: *stay, event_date: 2024-03-17}, expect: {total: "0.00"}}

- name: findings not entered yet leave the amount unknown and the dates known; the fallback injury pays once a year
  clauses: "E2 10.7, 10.14, article 72; G 6.3.4"
  contract:
    <<: *lapsing
    cover: {survival: "420000.00", death: "420000.00", injury: "300000.00"}
    events: [*two_paid, {date: 2024-05-20, kind: benefit, risk: injury, amount: "500.00", event_date: 2024-04-01, articles: [72]}]
  ask:
    - {question: claim, date: 2024-11-05, given: &fall {outcome: injury, cause: accident, event_date: 2024-08-30, documents_complete: 2024-10-04}, expect: {total: null, decide_by: 2024-11-05, pay_by: 2024-11-19}}
    - {question: claim, date: 2024-11-05, given: {<<: *fall, extended: true}, expect: {decide_by: 2025-01-16}}
    - {question: claim, date: 2024-11-05, given: {<<: *fall, injuries: [{article: 72}]}, expect: {total: "0.00"}}

- name: a guilty beneficiary is left out; a suicide that others drove the insured to is covered
  clauses: "E 4.2.1; G 8.1.1"
  contract: {<<: *lapsing, beneficiaries: [{name: Орлова Анна Петровна}, {name: Орлов Иван Петрович}], events: [*two_paid]}
  ask:
    - question: claim
      date: 2024-11-05
      given: {outcome: death, cause: suicide, event_date: 2024-08-30, driven_to_suicide: true, barred: [0]}
      expect: {benefits: {death: "420000.00"}, payees: ["420000.00"], recipients: [{role: beneficiary, position: 1}]}

- name: paying the old premium after an index offer refuses the offer
  clauses: "X2.2"
  contract: &pension
    number: LC-2
    programme: pension-policy
    concluded: 2022-05-25
    starts: 2022-06-01
    premium: {amount: "5000.00", frequency: monthly, first_due: 2022-06-01, last_due: 2037-05-01}
    cover: {pension: "120000.00", death: premiums_due, waiver: true}
    pension: {first: 2037-06-01, frequency: monthly}
    events: [{date: 2022-06-01, kind: payment, amount: "5000.00", repeat: 14}, {date: 2023-06-01, kind: indexation, rate: "0.07"}]
  ask:
    - {question: status, date: 2023-07-15, expect: {state: in_force, arrears: "0.00", premium: "5000.00"}}
    - {question: claim, date: 2023-07-15, given: {outcome: critical_illness, illness: 5, event_date: 2023-06-20}, expect: {total: "0.00", waiver_from: 2023-06-20}}

- name: a member's vested share grows to the whole after enough years of both service and cover
  clauses: "5.30"
  contract: &member
    number: LC-3
    programme: pension-group
    concluded: 2020-03-30
    starts: 2020-04-01
    holder: {name: ООО «Пример», company: true}
    insured: {name: Орлов Пётр Ильич, born: 1966-03-20}
    membership: {employed_since: 2015-01-12, vested_share: "0.4", fully_vested_years: 5}
    premium: {amount: "400000.00", frequency: single, first_due: 2020-03-30}
    cover: {pension: "120000.00"}
    pension: {first: 2026-04-01, frequency: monthly}
    terms: {surrender: {method: reserve_share, share: "0.90"}}
    events:
      - &employer_paid {date: 2020-03-30, kind: payment, amount: "400000.00"}
      - {date: 2025-01-01, kind: reserve, amount: "500000.00"}
      - {date: 2026-06-15, kind: proof_request}
      - {date: 2026-09-10, kind: proof_of_life}
  ask:
    - {question: exit, date: 2024-03-29, given: &office {channel: office}, expect: {amount: null}}  # no reserve yet
    - {question: exit, date: 2025-03-31, given: *office, expect: {payees: ["180000.00", "270000.00"], recipients: [{role: insured}, {role: holder}]}}
    - {question: exit, date: 2025-04-01, given: *office, expect: {payees: ["450000.00"], recipients: [{role: insured}]}}
    - {question: pension, date: 2026-09-09, given: {from: 2026-01-01}, expect: {count: 6, held: "30000.00"}}
    - {question: pension, date: 2026-09-10, given: {from: 2026-01-01}, expect: {held: "0.00"}}

- name: a member's disability pension stops at 60 and, once lifted, never resumes
  clauses: "G12.6"
  contract:
    <<: *member
    pension: {frequency: monthly, variant: disability}
    events: [*employer_paid, {date: 2024-01-15, kind: disability, group: 2, until: 2024-07-15}, {date: 2025-01-15, kind: disability, group: 1}]
  ask:
    - {question: status, date: 2024-03-01, expect: {state: paying_pension}}
    - {question: status, date: 2025-06-02, expect: {state: in_force}}
    - {question: pension, date: 2027-01-01, given: {from: 2020-04-01}, expect: {count: 6}}

- name: a disability confirmed again is paid without a break, to the age of 60
  clauses: "G12.6"
  contract:
    <<: *member
    pension: {frequency: monthly, variant: disability}
    events: [*employer_paid, {date: 2024-01-15, kind: disability, group: 2, until: 2024-07-15}, {date: 2024-07-10, kind: disability, group: 2}]
  ask:
    - {question: pension, date: 2027-01-01, given: {from: 2020-04-01}, expect: {count: 26}}

- name: a survivor's pension ends with the survivor
  clauses: "7.9"
  contract: &couple
    number: LC-4
    programme: pension
    concluded: 2022-12-20
    starts: 2023-01-01
    premium: {amount: "2100000.00", frequency: single, first_due: 2022-12-20}
    cover: {pension: "120000.00"}
    pension: {first: 2025-01-20, frequency: monthly, variant: two_lives, survivor_share: "0.60"}
    events:
      - &couple_paid {date: 2022-12-20, kind: payment, amount: "2100000.00"}
      - {date: 2025-03-15, kind: death}
      - {date: 2025-06-10, kind: second_insured_death}
  ask:
    - {question: pension, date: 2025-12-31, given: {from: 2025-01-01}, expect: {count: 4, total: "32000.00"}}
    - {question: status, date: 2025-06-11, expect: {state: ended, ended: 2025-06-10}}

- name: a death after the guarantee pays a year's pensions where the contract chose so
  clauses: "7.5"
  contract: {<<: *couple, pension: {first: 2025-01-20, frequency: monthly, guaranteed_years: 1, year_on_death: true}, events: [*couple_paid]}
  ask:
    - {question: claim, date: 2026-03-02, given: {outcome: death, event_date: 2025-12-01}, expect: {total: "0.00"}}
    - {question: claim, date: 2026-03-02, given: {outcome: death, event_date: 2026-01-20}, expect: {benefits: {death: "120000.00"}}}

- name: the savings account joins a surrender only until it has become pension
  clauses: "S2.11, S2.12"
  contract:
    <<: *couple
    pension: {first: 2025-01-20, frequency: monthly}
    surrender_values: [{from: 2023-01-01, amount: "1500000.00"}]
    events: [*couple_paid, {date: 2024-02-12, kind: top_up, amount: "100000.00"}, {date: 2024-12-31, kind: savings_interest, amount: "4000.00"}]
  ask:
    - {question: exit, date: 2025-01-19, expect: {amount: "1601000.00"}}
    - {question: exit, date: 2025-01-20, expect: {amount: "1500000.00"}}
