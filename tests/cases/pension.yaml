# The pension programmes. P- cites the sample policy, G the group contract, W, S and X the riders.
# The expected values are model-computed from the rule book.

# Conclusion and cooling-off
- name: cooling-off before and after cover starts, then too late
  clauses: "5.29.1, 5.33-5.38; examples 1, 2; reading 3"
  contract:
    number: PEN-01
    programme: pension
    concluded: 2025-04-28
    starts: 2025-05-01
    ends: 2045-04-30
    premium: {amount: "500000.00", frequency: single, first_due: 2025-04-28}
    cover: {pension: "84000.00", death: premiums_due}
    pension: {first: 2035-05-01, frequency: monthly, years: 10}
    terms: {surrender: &ninety {method: reserve_share, share: "0.90"}}
    events:
      - {date: 2025-04-28, kind: payment, amount: "500000.00"}
      - {date: 2025-05-01, kind: reserve, amount: "470000.00"}
  ask:
    - {question: status, date: 2025-04-30, expect: {state: awaiting_start, cooling_off_ends: 2025-05-07}}
    - {question: exit, date: 2025-04-30, given: &office {channel: office}, expect: {kind: cooling_off, ends: 2025-04-30, amount: "500000.00", pay_by: 2025-05-20}}
    - {question: exit, date: 2025-05-07, given: {channel: post, sent: 2025-05-05}, expect: {kind: cooling_off, ends: 2025-05-07, amount: "499589.32", pay_by: 2025-05-23}}
    - {question: exit, date: 2025-05-08, given: *office, expect: {kind: surrender, amount: "423000.00", pay_by: 2025-06-09}}

- name: a lifelong contract is refunded in full and then shows as cancelled
  clauses: "5.34, 5.36-5.38; reading 3"
  contract:
    number: PEN-02
    programme: pension-policy
    concluded: 2025-03-03
    starts: 2025-03-04
    premium: {amount: "900000.00", frequency: single, first_due: 2025-03-03}
    cover: &plain {pension: "120000.00", death: premiums_due}
    pension: {first: 2035-03-04, frequency: monthly}
    terms: {surrender: *ninety}
    events:
      - {date: 2025-03-03, kind: payment, amount: "900000.00"}
      - {date: 2025-03-10, kind: withdrawal, channel: office}
  ask:
    - {question: exit, date: 2025-03-07, given: *office, expect: {kind: cooling_off, amount: "900000.00", pay_by: 2025-03-21}}
    - {question: status, date: 2025-03-11, expect: {state: cancelled, ended: 2025-03-10}}

- name: the contract's longer window holds until an incident is reported
  clauses: "5.34, 5.36, P-IX; readings 3, 21"
  contract:
    number: PEN-03
    programme: pension-policy
    concluded: 2025-05-29
    starts: 2025-06-01
    ends: 2040-05-31
    premium: {amount: "750000.00", frequency: single, first_due: 2025-05-29}
    cover: {pension: "216000.00", death: premiums_due}
    pension: {first: 2035-06-01, frequency: monthly, years: 5}
    terms: {cooling_off_days: 14, surrender: *ninety}
    events:
      - {date: 2025-05-29, kind: payment, amount: "750000.00"}
      - {date: 2025-06-01, kind: reserve, amount: "705000.00"}
      - {date: 2025-06-11, kind: incident}
  ask:
    - {question: status, date: 2025-06-01, expect: {state: in_force, policy_year: 1, cooling_off_ends: 2025-06-16}}
    - {question: exit, date: 2025-06-10, given: *office, expect: {kind: cooling_off, amount: "748768.02", pay_by: 2025-06-26}}
    - {question: exit, date: 2025-06-16, given: *office, expect: {kind: surrender, amount: "634500.00"}}

- name: a company has no cooling-off and no loan; survival-only cover pays nothing on death
  clauses: "5.34, 6.1.9, G10.1.6, G12.4"
  contract:
    number: PEN-04
    programme: pension-group
    concluded: 2022-03-30
    starts: 2022-04-01
    holder: &employer {name: "ООО «Северный ветер»", company: true}
    insured: &member {name: "Орлов Пётр Ильич", born: 1975-03-20}
    premium: {amount: "400000.00", frequency: single, first_due: 2022-03-30}
    cover: {pension: "72000.00"}
    pension: {first: 2035-04-01, frequency: monthly}
    terms: {surrender: *ninety}
    events:
      - {date: 2022-03-30, kind: payment, amount: "400000.00"}
      - {date: 2022-04-01, kind: reserve, amount: "380000.00"}
      - {date: 2025-04-01, kind: reserve, amount: "440000.00"}
  ask:
    - {question: exit, date: 2022-04-04, given: *office, expect: {kind: surrender, amount: "342000.00"}}
    - {question: loan, date: 2025-06-02, expect: {available: "0.00"}}
    - {question: claim, date: 2025-07-15, given: {outcome: death, event_date: 2025-06-20}, expect: {benefits: {}, total: "0.00"}}

- name: the sample policy gives a short first premium no grace
  clauses: "P-VIII"
  contract:
    number: PEN-05
    programme: pension-policy
    concluded: 2025-03-05
    starts: 2025-04-01
    premium: {amount: "60000.00", frequency: yearly, first_due: 2025-03-12, last_due: 2039-03-12}
    cover: *plain
    pension: {first: 2040-04-01, frequency: monthly}
    events:
      - {date: 2025-03-06, kind: payment, amount: "59999.99"}
  ask:
    - {question: status, date: 2025-03-12, expect: {state: awaiting_payment}}
    - {question: status, date: 2025-03-13, expect: {state: never_in_force}}

- name: under the rules alone an agreed grace also serves the first premium
  clauses: "4.12, 5.4; reading 2"
  contract:
    number: PEN-06
    programme: pension
    concluded: 2025-03-05
    starts: 2025-04-01
    premium: {amount: "60000.00", frequency: yearly, first_due: 2025-03-12, last_due: 2039-03-12}
    cover: *plain
    pension: {first: 2040-04-01, frequency: monthly}
    terms: {grace_days: 15}
    events: []
  ask:
    - {question: status, date: 2025-03-27, expect: {state: awaiting_payment}}
    - {question: status, date: 2025-03-28, expect: {state: never_in_force}}

# Arrears, paid-up, lapse
- name: grace rolls over the May holidays; death in grace returns premiums due less arrears
  clauses: "4.2.2.1, 4.12, P-VIII, P-X; example 3; readings 2, 10"
  contract: &monthly
    number: PEN-07
    programme: pension-policy
    concluded: 2022-05-25
    starts: 2022-06-01
    premium: {amount: "5000.00", frequency: monthly, first_due: 2022-06-01, last_due: 2037-05-01}
    cover: *plain
    pension: {first: 2037-06-01, frequency: monthly}
    terms: {surrender: &seventy {method: reserve_share, share: "0.70"}}
    events:
      - {date: 2022-06-01, kind: payment, amount: "5000.00", repeat: 33}
  ask:
    - {question: status, date: 2025-02-28, expect: {state: in_force, policy_year: 3, next_premium_due: 2025-03-01, premium: "5000.00", arrears: "0.00"}}
    - {question: claim, date: 2025-04-30, given: {outcome: death, event_date: 2025-04-20}, expect: {benefits: {death: "175000.00"}, deductions: "10000.00", total: "165000.00"}}
    - {question: status, date: 2025-05-05, expect: {state: in_grace, arrears: "15000.00", grace_ends: 2025-05-05}}
    - {question: status, date: 2025-05-06, expect: {state: overdue}}

- name: 23 months paid - nothing on leaving, and the contract lapses only on notice
  clauses: "4.14, 5.28.4, P-IX; example 4; readings 1, 22"
  contract:
    <<: *monthly
    number: PEN-08
    events:
      - {date: 2022-06-01, kind: payment, amount: "5000.00", repeat: 23}
      - {date: 2024-04-01, kind: reserve, amount: "96000.00"}
      - {date: 2024-08-01, kind: arrears_notice, until: 2024-08-21}
  ask:
    - {question: exit, date: 2024-07-15, given: *office, expect: {kind: surrender, amount: "0.00"}}
    - {question: status, date: 2024-08-21, expect: {state: overdue}}
    - {question: status, date: 2024-08-22, expect: {state: lapsed}}

- name: 30 months paid - leaving after grace ends the contract with the paid period
  clauses: "4.13.2, 5.33, P-X; example 4; reading 22"
  contract:
    <<: *monthly
    number: PEN-09
    events:
      - {date: 2022-06-01, kind: payment, amount: "5000.00", repeat: 30}
      - {date: 2024-11-01, kind: reserve, amount: "131000.00"}
  ask:
    - {question: exit, date: 2025-02-17, given: *office, expect: {kind: surrender, ends: 2024-12-01, amount: "91700.00", pay_by: 2025-03-19}}

- name: 36 months paid, but a reduced pension of 999.99 a month is too small
  clauses: "P-X; example 4"
  contract:
    <<: *monthly
    number: PEN-10
    paid_up_cover: [{from: 2025-06-01, cover: {pension: "11999.88"}}]
    events:
      - &three_years {date: 2022-06-01, kind: payment, amount: "5000.00", repeat: 36}
      - &may_reserve {date: 2025-05-01, kind: reserve, amount: "171234.55"}
  ask:
    - {question: status, date: 2025-08-05, expect: {state: overdue}}
    - {question: exit, date: 2025-08-12, given: *office, expect: {kind: surrender, amount: "119864.19"}}

- name: 36 months paid and a reduced pension of 1,000 a month - paid-up
  clauses: "P-VIII, P-X; example 4; readings 1, 22"
  contract:
    <<: *monthly
    number: PEN-11
    premium: {amount: "5000.00", frequency: monthly, first_due: 2022-06-01, last_due: 2026-05-01}
    cover: {pension: "16200.00", death: premiums_due}
    pension: {first: 2026-06-01, frequency: monthly, guaranteed_years: 5}
    paid_up_cover: [{from: 2025-06-01, cover: {pension: "12000.00"}}]
    events: [*three_years, *may_reserve]
  ask:
    - {question: status, date: 2025-08-04, expect: {state: in_grace, grace_ends: 2025-08-04}}
    - {question: status, date: 2025-08-05, expect: {state: paid_up}}
    - {question: pension, date: 2026-08-15, given: {from: 2026-01-01}, expect: {count: 3, total: "3000.00", held: "0.00"}}

- name: rules alone - no grace unless agreed, and 11 paid months earn nothing
  clauses: "4.12, 4.13.1, 4.14; example 4; readings 1, 22"
  contract: &bare
    number: PEN-12
    programme: pension
    concluded: 2024-03-25
    starts: 2024-04-01
    premium: {amount: "8000.00", frequency: monthly, first_due: 2024-04-01, last_due: 2039-03-01}
    cover: {pension: "180000.00", death: "500000.00"}
    paid_up_cover: [{from: 2024-04-01, cover: {pension: "15000.00"}}]
    pension: {first: 2039-04-01, frequency: monthly}
    terms: {surrender: *seventy}
    events:
      - {date: 2024-04-01, kind: payment, amount: "8000.00", repeat: 11}
      - {date: 2025-02-01, kind: reserve, amount: "70000.00"}
  ask:
    - {question: status, date: 2025-03-04, expect: {state: overdue, arrears: "8000.00"}}
    - {question: exit, date: 2025-03-20, given: *office, expect: {kind: surrender, amount: "0.00"}}

- name: rules alone - full cover in grace, then paid-up after 12 paid months without death cover
  clauses: "4.12, 4.13.1, 7.3; example 4; readings 1, 10"
  contract:
    <<: *bare
    number: PEN-13
    terms: {grace_days: 20, surrender: *seventy}
    events:
      - {date: 2024-04-01, kind: payment, amount: "8000.00", repeat: 12}
      - {date: 2025-03-01, kind: reserve, amount: "77000.00"}
  ask:
    - {question: claim, date: 2025-05-20, given: {outcome: death, event_date: 2025-04-21}, expect: {benefits: {death: "500000.00"}, deductions: "0.00", total: "500000.00"}}
    - {question: status, date: 2025-04-22, expect: {state: paid_up}}
    - {question: claim, date: 2025-05-20, given: {outcome: death, event_date: 2025-04-22}, expect: {benefits: {}, total: "0.00"}}

- name: indexation compounds; a waiver stops arrears until it is lifted
  clauses: "X2.1, X3.2, W5.4, W5.5, P-VIII, P-XII; example 13; readings 30, 31"
  contract:
    <<: *monthly
    number: PEN-14
    holder: &woman {name: "Белова Анна Сергеевна", born: 1982-05-14}
    cover: {pension: "120000.00", death: premiums_due, waiver: true}
    events:
      - {date: 2022-06-01, kind: payment, amount: "5000.00", repeat: 12}
      - {date: 2023-06-01, kind: indexation, rate: "0.07"}
      - {date: 2023-06-01, kind: payment, amount: "5350.00", repeat: 12}
      - {date: 2024-06-01, kind: indexation, rate: "0.055"}
      - {date: 2024-06-01, kind: payment, amount: "5644.25", repeat: 4}
      - {date: 2024-09-16, kind: waiver, until: 2025-09-15}
  ask:
    - {question: status, date: 2023-06-15, expect: {policy_year: 2, next_premium_due: 2023-07-01, premium: "5350.00", arrears: "0.00"}}
    - {question: status, date: 2024-06-14, expect: {premium: "5644.25", arrears: "0.00"}}
    - {question: claim, date: 2024-08-30, given: {outcome: death, event_date: 2024-08-10}, expect: {benefits: {death: "141132.75"}, total: "141132.75"}}
    - {question: status, date: 2025-03-20, expect: {state: in_force, arrears: "0.00"}}
    - {question: status, date: 2025-10-10, expect: {state: in_grace, arrears: "5644.25", grace_ends: 2025-12-02}}

# Surrender and loans
- name: surrender at a share of the reserve; a bonus does not join it
  clauses: "5.23.2, 5.29.1, 5.33; example 5"
  contract:
    <<: *monthly
    number: PEN-15
    terms: {surrender: *ninety}
    events:
      - *three_years
      - {date: 2025-03-31, kind: bonus, amount: "4200.00"}
      - *may_reserve
      - {date: 2025-05-20, kind: withdrawal, channel: office}
  ask:
    - {question: exit, date: 2025-05-13, given: *office, expect: {kind: surrender, ends: 2025-05-13, amount: "154111.10", pay_by: 2025-06-16}}
    - {question: status, date: 2025-05-21, expect: {state: surrendered, ended: 2025-05-20}}

- name: surrender at a share of the premiums paid
  clauses: "5.29.2; example 5"
  contract:
    <<: *monthly
    number: PEN-16
    programme: pension
    terms: {surrender: {method: premium_share, share: "0.80"}}
    events: [*three_years, *may_reserve]
  ask:
    - {question: exit, date: 2025-05-13, given: *office, expect: {kind: surrender, amount: "144000.00"}}

- name: surrender at premiums less costs, capped by the reserve
  clauses: "5.29.3; example 5"
  contract:
    <<: *monthly
    number: PEN-17
    programme: pension
    terms: {surrender: {method: premiums_less_costs, cost_share: "0.02", fixed_cost: "1000.00"}}
    events: [*three_years, *may_reserve, {date: 2025-05-26, kind: reserve, amount: "176000.00"}]
  ask:
    - {question: exit, date: 2025-05-13, given: *office, expect: {amount: "171234.55"}}
    - {question: exit, date: 2025-05-27, given: *office, expect: {amount: "175400.00"}}

- name: two years without a surrender value and without suicide cover; an excluded death returns the reserve
  clauses: "3.8.1, 3.8.5, 5.29, 7.13, P-IX; example 6; reading 20"
  contract:
    <<: *monthly
    number: PEN-18
    concluded: 2023-05-25
    starts: 2023-06-01
    premium: {amount: "5000.00", frequency: monthly, first_due: 2023-06-01, last_due: 2037-05-01}
    events:
      - {date: 2023-05-25, kind: payment, amount: "5000.00"}
      - {date: 2023-07-01, kind: payment, amount: "5000.00", repeat: 24}
      - {date: 2025-05-01, kind: reserve, amount: "100000.00"}
  ask:
    - {question: exit, date: 2025-05-28, given: {channel: office, requested: 2025-05-31}, expect: {kind: surrender, ends: 2025-05-31, amount: "0.00"}}
    - {question: exit, date: 2025-06-01, given: *office, expect: {kind: surrender, ends: 2025-06-01, amount: "70000.00"}}
    - {question: claim, date: 2025-06-25, given: {outcome: death, event_date: 2025-05-31, cause: suicide}, expect: {benefits: {}, total: "100000.00"}}
    - {question: claim, date: 2025-06-25, given: {outcome: death, event_date: 2025-06-02, cause: suicide}, expect: {benefits: {death: "125000.00"}, total: "125000.00"}}
    - {question: claim, date: 2025-06-25, given: {outcome: death, event_date: 2025-06-10, cause: road_accident, accident_date: 2025-06-10, exclusions: ["3.8.5"]}, expect: {benefits: {}, total: "100000.00"}}

- name: a loan after three years, less earlier loans and arrears; the table is the least surrender value
  clauses: "5.29.1, 6.1.9; example 11; readings 15, 20, 23, 24"
  contract:
    number: PEN-19
    programme: pension-policy
    concluded: 2022-03-25
    starts: 2022-04-01
    premium: {amount: "5000.00", frequency: monthly, first_due: 2022-04-01, last_due: 2027-03-01}
    cover: {pension: "24000.00", death: premiums_due}
    pension: {first: 2027-04-01, frequency: monthly}
    surrender_values: [{from: 2022-04-01, amount: "0.00"}, {from: 2024-04-01, amount: "140000.00"}, {from: 2025-04-01, amount: "150000.00"}]
    terms: {surrender: {method: reserve_share, share: "0.80"}}
    events:
      - {date: 2022-03-25, kind: payment, amount: "5000.00"}
      - {date: 2022-05-01, kind: payment, amount: "5000.00", repeat: 46}
      - {date: 2025-03-01, kind: reserve, amount: "170000.00"}
      - {date: 2025-04-01, kind: reserve, amount: "190000.00"}
      - {date: 2026-03-01, kind: reserve, amount: "250000.00"}
      - {date: 2026-03-16, kind: loan, amount: "30000.00", rate: "0.12", until: 2026-12-16}
  ask:
    - {question: exit, date: 2025-03-20, given: *office, expect: {amount: "140000.00"}}
    - {question: loan, date: 2025-03-31, expect: {debt: "0.00", available: "0.00"}}
    - {question: loan, date: 2025-04-01, expect: {available: "114000.00"}}
    - {question: loan, date: 2026-03-16, expect: {debt: "30000.00", available: "115000.00"}}

# Pensions
- name: death in the guarantee passes the remaining pensions to the beneficiary
  clauses: "7.4, 10.16; example 7; readings 5, 20, 25"
  contract:
    number: PEN-20
    programme: pension-policy
    concluded: 2018-01-30
    starts: 2018-01-31
    beneficiaries: [&heir {name: "Зайцева Мария Олеговна"}]
    premium: {amount: "1600000.00", frequency: single, first_due: 2018-01-30}
    cover: *plain
    pension: {first: 2020-01-31, frequency: monthly, guaranteed_years: 10}
    events:
      - {date: 2018-01-30, kind: payment, amount: "1600000.00"}
      - {date: 2025-03-15, kind: death, applied: 2025-03-24}
  ask:
    - {question: pension, date: 2025-03-14, given: {from: 2020-01-01}, expect: {count: 62, total: "620000.00", held: "0.00"}}
    - question: pension
      date: 2025-04-30
      given: {from: 2025-02-01}
      expect:
        payments:
          - {date: 2025-02-28, amount: "10000.00", payee: insured}
          - {date: 2025-03-31, amount: "10000.00", payee: beneficiary}
          - {date: 2025-04-30, amount: "10000.00", payee: beneficiary}
    - {question: pension, date: 2030-06-30, given: {from: 2025-03-16}, expect: {count: 58, total: "580000.00"}}
    - {question: status, date: 2025-06-02, expect: {state: paying_pension}}

- name: pensions wait for proof of life; no surrender in payout; death after it ends everything
  clauses: "7.1, 7.5, 5.28.8, P-V, P-IX; example 14; readings 7, 18, 26, 28"
  contract:
    number: PEN-21
    programme: pension-policy
    concluded: 2022-01-25
    starts: 2022-02-01
    premium: {amount: "1400000.00", frequency: single, first_due: 2022-01-25}
    cover: *plain
    pension: {first: 2024-02-01, frequency: monthly}
    terms: {surrender: *ninety}
    events:
      - {date: 2022-01-25, kind: payment, amount: "1400000.00"}
      - {date: 2024-01-01, kind: reserve, amount: "1450000.00"}
      - {date: 2024-02-01, kind: proof_of_life}
      - {date: 2025-05-20, kind: proof_of_life}
      - {date: 2025-09-10, kind: death}
  ask:
    - {question: exit, date: 2024-01-31, given: *office, expect: {kind: surrender}}
    - {question: exit, date: 2024-02-01, given: *office, expect: {kind: refused}}
    - {question: pension, date: 2025-05-19, given: {from: 2025-01-01}, expect: {count: 5, total: "50000.00", held: "40000.00"}}
    - {question: pension, date: 2025-05-20, given: {from: 2025-01-01}, expect: {count: 5, total: "50000.00", held: "0.00"}}
    - {question: claim, date: 2025-10-06, given: {outcome: death, event_date: 2025-09-10}, expect: {benefits: {}, total: "0.00"}}
    - {question: status, date: 2025-10-06, expect: {state: ended, ended: 2025-09-10}}

- name: a quarterly term pension runs out; under the rules alone the insured holder may still surrender
  clauses: "4.2.1, 5.28.1, 5.31, 6.1.9, 10.14; readings 18, 25"
  contract:
    number: PEN-22
    programme: pension
    concluded: 2020-09-14
    starts: 2020-09-15
    ends: 2025-09-14
    premium: {amount: "180000.00", frequency: single, first_due: 2020-09-14}
    cover: {pension: "200000.10", death: premiums_due}
    pension: {first: 2024-09-15, frequency: quarterly, years: 1}
    terms: {surrender: *ninety}
    events:
      - {date: 2020-09-14, kind: payment, amount: "180000.00"}
      - {date: 2024-01-01, kind: reserve, amount: "190000.00"}
      - {date: 2024-09-15, kind: proof_of_life}
      - {date: 2025-01-01, kind: reserve, amount: "98000.00"}
  ask:
    - {question: loan, date: 2024-03-01, expect: {available: "0.00"}}
    - {question: status, date: 2024-09-14, expect: {state: in_force, policy_year: 4}}
    - {question: status, date: 2024-09-15, expect: {state: paying_pension, policy_year: 5}}
    - {question: exit, date: 2025-01-20, given: *office, expect: {kind: surrender, amount: "88200.00"}}
    - question: pension
      date: 2025-12-31
      given: {from: 2024-01-01}
      expect:
        total: "200000.12"
        payments:
          - {date: 2024-09-15, amount: "50000.03", payee: insured}
          - {date: 2024-12-15, amount: "50000.03", payee: insured}
          - {date: 2025-03-15, amount: "50000.03", payee: insured}
          - {date: 2025-06-15, amount: "50000.03", payee: insured}
    - {question: status, date: 2025-09-15, expect: {state: matured}}

- name: two lives - the survivor's share from the month after death
  clauses: "3.5.1, 7.9; example 8; reading 27"
  contract:
    number: PEN-23
    programme: pension
    concluded: 2022-12-20
    starts: 2023-01-01
    holder: &husband {name: "Соколов Иван Петрович", born: 1964-11-05}
    second_insured: &wife {name: "Соколова Вера Андреевна", born: 1967-08-22}
    premium: {amount: "2100000.00", frequency: single, first_due: 2022-12-20}
    cover: {pension: "148148.04"}
    pension: {first: 2025-01-01, frequency: monthly, variant: two_lives, survivor_share: "0.60"}
    events:
      - {date: 2022-12-20, kind: payment, amount: "2100000.00"}
      - {date: 2025-01-01, kind: proof_of_life}
      - &death {date: 2025-03-15, kind: death, applied: 2025-06-10}
  ask:
    - question: pension
      date: 2025-06-30
      given: {from: 2025-03-01}
      expect:
        total: "34567.87"
        payments:
          - {date: 2025-03-01, amount: "12345.67", payee: insured}
          - {date: 2025-04-01, amount: "7407.40", payee: second_insured}
          - {date: 2025-05-01, amount: "7407.40", payee: second_insured}
          - {date: 2025-06-01, amount: "7407.40", payee: second_insured}

- name: two lives - death in the premium period waives premiums and keeps the first pension date
  clauses: "3.5.1, 7.9; readings 5, 27, 31"
  contract:
    number: PEN-24
    programme: pension
    concluded: 2019-12-20
    starts: 2020-01-01
    holder: *husband
    second_insured: *wife
    premium: {amount: "300000.00", frequency: yearly, first_due: 2020-01-01, last_due: 2024-01-01}
    cover: {pension: "130000.00"}
    pension: {first: 2025-01-01, frequency: half_yearly, variant: two_lives, survivor_share: "0.75"}
    events:
      - {date: 2020-01-01, kind: payment, amount: "300000.00", repeat: 3}
      - {date: 2022-10-12, kind: death, applied: 2022-11-01}
      - {date: 2025-01-01, kind: proof_of_life}
  ask:
    - {question: status, date: 2024-06-03, expect: {state: in_force, arrears: "0.00"}}
    - question: pension
      date: 2025-12-31
      given: {from: 2022-10-01}
      expect:
        payments:
          - {date: 2025-01-01, amount: "48750.00", payee: second_insured}
          - {date: 2025-07-01, amount: "48750.00", payee: second_insured}

- name: breadwinner - the second insured is paid from the month after the application
  clauses: "7.10.1; example 8; reading 27"
  contract:
    number: PEN-25
    programme: pension
    concluded: 2022-12-20
    starts: 2023-01-01
    holder: *husband
    second_insured: *wife
    premium: {amount: "450000.00", frequency: single, first_due: 2022-12-20}
    cover: {pension: "148148.04"}
    pension: {frequency: monthly, variant: breadwinner_insured}
    events:
      - &breadwinner_paid {date: 2022-12-20, kind: payment, amount: "450000.00"}
      - *death
  ask:
    - question: pension
      date: 2025-08-15
      given: {from: 2023-01-01}
      expect:
        payments:
          - {date: 2025-07-01, amount: "12345.67", payee: second_insured}
          - {date: 2025-08-01, amount: "12345.67", payee: second_insured}

- name: breadwinner - the beneficiary is paid for a term from the month after death
  clauses: "7.10.2; example 8; reading 27"
  contract:
    number: PEN-26
    programme: pension
    concluded: 2022-12-20
    starts: 2023-01-01
    holder: *husband
    beneficiaries: [*heir]
    premium: {amount: "450000.00", frequency: single, first_due: 2022-12-20}
    cover: {pension: "148148.04"}
    pension: {frequency: monthly, years: 5, variant: breadwinner_beneficiary}
    events: [*breadwinner_paid, *death]
  ask:
    - question: pension
      date: 2025-06-30
      given: {from: 2023-01-01}
      expect:
        payments:
          - {date: 2025-04-01, amount: "12345.67", payee: beneficiary}
          - {date: 2025-05-01, amount: "12345.67", payee: beneficiary}
          - {date: 2025-06-01, amount: "12345.67", payee: beneficiary}
    - {question: pension, date: 2030-12-31, given: {from: 2023-01-01}, expect: {count: 60, total: "740740.20"}}

- name: a group member's disability pension runs from the next month until the disability is lifted
  clauses: "G5.1.3, G6.1, G12.6; reading 27"
  contract:
    number: PEN-27
    programme: pension-group
    concluded: 2024-01-22
    starts: 2024-02-01
    ends: 2035-01-31
    holder: *employer
    insured: *member
    premium: {amount: "600000.00", frequency: single, first_due: 2024-01-22}
    cover: {survival: "800000.00", pension: "100000.00"}
    pension: {frequency: monthly, variant: disability}
    events:
      - {date: 2024-01-22, kind: payment, amount: "600000.00"}
      - {date: 2025-03-18, kind: disability, group: 2, until: 2026-03-18}
  ask:
    - question: pension
      date: 2025-05-15
      given: {from: 2024-02-01}
      expect:
        payments:
          - {date: 2025-04-01, amount: "8333.33", payee: insured}
          - {date: 2025-05-01, amount: "8333.33", payee: insured}
    - {question: pension, date: 2026-09-30, given: {from: 2024-02-01}, expect: {count: 12, total: "99999.96"}}

# Claims
- name: accident disability - cover from the day after payment, and worsening pays the difference
  clauses: "3.2.8, 5.3, 7.8; example 9; readings 8, 28"
  contract:
    number: PEN-28
    programme: pension
    concluded: 2024-02-26
    starts: 2024-03-01
    holder: *woman
    premium: {amount: "700000.00", frequency: single, first_due: 2024-03-05}
    cover: {pension: "120000.00", accident_disability: "500000.00"}
    pension: {first: 2038-03-01, frequency: monthly}
    events:
      - {date: 2024-03-05, kind: payment, amount: "700000.00"}
      - {date: 2024-08-05, kind: benefit, risk: accident_disability, amount: "300000.00", event_date: 2024-06-10}
      - {date: 2024-12-16, kind: benefit, risk: accident_disability, amount: "100000.00", event_date: 2024-10-14}
  ask:
    - {question: claim, date: 2024-07-22, given: {outcome: disability, group: 3, cause: accident, accident_date: 2024-03-06, event_date: 2024-06-10}, expect: {benefits: {accident_disability: "300000.00"}, total: "300000.00"}}
    - {question: claim, date: 2024-04-15, given: {outcome: disability, group: 3, cause: accident, accident_date: 2024-03-05, event_date: 2024-03-05}, expect: {benefits: {}, total: "0.00"}}
    - {question: claim, date: 2024-11-25, given: {outcome: disability, group: 2, cause: accident, accident_date: 2024-03-06, event_date: 2024-10-14}, expect: {benefits: {accident_disability: "100000.00"}, total: "100000.00"}}
    - {question: claim, date: 2025-03-17, given: {outcome: disability, group: 1, cause: accident, accident_date: 2024-03-06, event_date: 2025-02-10}, expect: {benefits: {accident_disability: "100000.00"}, total: "100000.00"}}

- name: an accident hospital stay pays for each full 30 days, three at most
  clauses: "3.2.11, 4.2.5, 7.6, P-V; example 9; reading 19"
  contract:
    <<: *monthly
    number: PEN-29
    cover: {pension: "120000.00", death: premiums_due, hospital: "5000.00"}
    events: [*three_years]
  ask:
    - {question: claim, date: 2025-05-20, given: {<<: &stay {outcome: hospital, cause: accident, accident_date: 2024-10-07, event_date: 2024-10-07}, days: 29}, expect: {benefits: {}, total: "0.00"}}
    - {question: claim, date: 2025-05-20, given: {<<: *stay, days: 30}, expect: {benefits: {hospital: "5000.00"}}}
    - {question: claim, date: 2025-05-20, given: {<<: *stay, days: 75}, expect: {benefits: {hospital: "10000.00"}}}
    - {question: claim, date: 2025-05-20, given: {<<: *stay, days: 130}, expect: {benefits: {hospital: "15000.00"}}}
    - {question: claim, date: 2025-05-20, given: {outcome: hospital, cause: illness, event_date: 2024-10-07, days: 75}, expect: {benefits: {}}}

- name: death, disability under 60 and critical illness, with the claim deadlines
  clauses: "3.2.3-3.2.5, 3.2.9, 6.2.4, 6.4.6, 6.4.7, 7.3, 7.7; example 10; reading 28"
  contract:
    number: PEN-30
    programme: pension
    concluded: 2022-08-25
    starts: 2022-09-01
    holder: {name: "Морозов Олег Юрьевич", born: 1965-08-12}
    beneficiaries: [*heir, {name: "Морозов Кирилл Олегович"}, {name: "Морозова Ирина Павловна"}]
    premium: {amount: "1200000.00", frequency: single, first_due: 2022-08-25}
    cover: {pension: "120000.00", death: "1000000.00", accident_death: "300000.00", disability: "400000.00", critical_illness: "250000.00"}
    pension: {first: 2030-09-01, frequency: monthly}
    events:
      - {date: 2022-08-25, kind: payment, amount: "1200000.00"}
  ask:
    - question: claim
      date: 2025-06-02
      given: {outcome: death, event_date: 2025-03-28, learned: 2025-04-01, documents_complete: 2025-04-15}
      expect: {benefits: {death: "1000000.00"}, payees: ["333333.34", "333333.33", "333333.33"], notify_by: 2025-05-05, decide_by: 2025-06-02, pay_by: 2025-07-16}
    - {question: claim, date: 2025-06-02, given: {outcome: death, cause: accident, accident_date: 2025-03-28, event_date: 2025-03-28}, expect: {benefits: {death: "1000000.00", accident_death: "300000.00"}, total: "1300000.00"}}
    - {question: claim, date: 2025-06-02, given: {outcome: critical_illness, illness: 5, event_date: 2025-02-10}, expect: {benefits: {critical_illness: "250000.00"}}}
    - {question: claim, date: 2025-09-15, given: {outcome: disability, group: 2, event_date: 2025-08-11}, expect: {benefits: {disability: "400000.00"}}}
    - {question: claim, date: 2025-09-15, given: {outcome: disability, group: 3, event_date: 2025-08-11}, expect: {benefits: {}}}
    - {question: claim, date: 2025-09-15, given: {outcome: disability, group: 2, event_date: 2025-08-13}, expect: {benefits: {}}}

- name: group death in grace - bonus added, no arrears kept, 15 days to pay
  clauses: "G8.3, G11.1.5, G11.3.1, G12.1, G12.4; example 10; readings 10, 28"
  contract:
    number: PEN-31
    programme: pension-group
    concluded: 2022-02-21
    starts: 2022-03-01
    holder: *employer
    insured: *member
    beneficiaries: [{name: "Орлова Нина Львовна", share: "0.70"}, {name: "Орлов Глеб Петрович", share: "0.30"}]
    premium: {amount: "15000.00", frequency: quarterly, first_due: 2022-03-01, last_due: 2034-12-01}
    cover: {pension: "96000.00", death: premiums_due}
    pension: {first: 2035-04-01, frequency: monthly}
    events:
      - {date: 2022-03-01, kind: payment, amount: "15000.00", repeat: 12}
      - {date: 2024-04-10, kind: bonus, amount: "2100.00"}
      - {date: 2025-04-10, kind: bonus, amount: "3900.00"}
  ask:
    - {question: status, date: 2025-03-20, expect: {state: in_grace, arrears: "15000.00", grace_ends: 2025-05-05}}
    - question: claim
      date: 2025-04-22
      given: {outcome: death, event_date: 2025-03-28, learned: 2025-04-01, documents_complete: 2025-04-15}
      expect: {deductions: "0.00", total: "201000.00", payees: ["140700.00", "60300.00"], notify_by: 2025-05-05, decide_by: 2025-04-30, pay_by: 2025-04-30}

- name: savings account - death factor at 54 and 55, surrender, and the lump sum at the end
  clauses: "S2.5-S2.7, S2.11, S2.12; example 12; readings 23, 29"
  contract: &saver
    number: PEN-32
    programme: pension
    concluded: 2023-08-25
    starts: 2023-09-01
    ends: 2025-08-31
    holder: {name: "Лебедева Ольга Ивановна", born: 1970-06-10}
    premium: {amount: "300000.00", frequency: single, first_due: 2023-08-25}
    cover: {survival: "320000.00"}
    terms: {savings: {cost_share: "0.03", death_factor: "2.00"}, surrender: *ninety}
    events:
      - {date: 2023-08-25, kind: payment, amount: "300000.00"}
      - {date: 2024-02-12, kind: top_up, amount: "100000.00"}
      - {date: 2025-01-01, kind: reserve, amount: "305000.00"}
  ask:
    - {question: claim, date: 2025-07-07, given: {outcome: death, event_date: 2025-06-09}, expect: {total: "194000.00"}}
    - {question: claim, date: 2025-07-07, given: {outcome: death, event_date: 2025-06-11}, expect: {total: "145500.00"}}
    - {question: exit, date: 2025-02-10, given: *office, expect: {kind: surrender, amount: "371500.00"}}
    - {question: claim, date: 2025-09-15, given: {outcome: survival, event_date: 2025-08-31}, expect: {total: "417000.00"}}

- name: savings account - death factor at 75 and 76
  clauses: "S2.5, S2.6; example 12; readings 12, 29"
  contract:
    <<: *saver
    number: PEN-33
    holder: {name: "Лебедев Борис Фёдорович", born: 1949-06-10}
    terms: {savings: {cost_share: "0.03", death_factor: "2.00"}}
  ask:
    - {question: claim, date: 2025-07-07, given: {outcome: death, event_date: 2025-06-09}, expect: {total: "101850.00"}}
    - {question: claim, date: 2025-07-07, given: {outcome: death, event_date: 2025-06-11}, expect: {total: "97000.00"}}

- name: a dollar contract pays roubles at the rate of the day, with no cap
  clauses: "4.16, 5.32, 7.6, 7.18; example 13; reading 23"
  contract: &dollar
    number: PEN-34
    programme: pension
    concluded: 2022-06-24
    starts: 2022-07-01
    currency: USD
    premium: {amount: "3000.00", frequency: yearly, first_due: 2022-07-01, last_due: 2031-07-01}
    cover: {pension: "3000.00", hospital: "250.00"}
    pension: {first: 2032-07-01, frequency: monthly}
    surrender_values: [{from: 2022-07-01, amount: "0.00"}, {from: 2023-07-01, amount: "4100.00"}, {from: 2024-07-01, amount: "7123.45"}, {from: 2025-07-01, amount: "10400.00"}]
    events:
      - {date: 2022-07-01, kind: payment, amount: "3000.00", repeat: 3}
      - {date: 2024-07-01, kind: reserve, amount: "8600.00"}
  market: &dollar_rates
    rates: {USD: {2022-07-01: "52.5000", 2023-07-01: "88.4000", 2024-07-01: "85.7500", 2025-03-03: "88.2500", 2025-05-17: "81.2345", 2025-05-20: "80.4100"}}
  ask:
    - {question: claim, date: 2025-05-19, given: {outcome: hospital, cause: accident, accident_date: 2025-03-03, event_date: 2025-03-03, days: 35}, expect: {total: "250.00", total_rub: "20308.63"}}
    - {question: exit, date: 2025-05-20, given: *office, expect: {kind: surrender, amount: "7123.45", amount_rub: "572796.61"}}

- name: the contract's own rate and its own years without a surrender value
  clauses: "4.16, 5.29, 7.18; readings 20, 23"
  contract:
    <<: *dollar
    number: PEN-35
    fixed_rate: "60.0000"
    terms: {no_surrender_years: 2}
  market: *dollar_rates
  ask:
    - {question: exit, date: 2024-06-28, given: *office, expect: {kind: surrender, amount: "0.00"}}
    - {question: exit, date: 2025-05-20, given: *office, expect: {amount: "7123.45", amount_rub: "427407.00"}}
