# Switches, corporate actions, overrides and missing prices. The expected values are model-computed.

- name: a switch keeps the old asset's gain and measures the new one from its own day
  clauses: "13.9"
  contract: &switched
    number: IE-1
    programme: unified-investment
    concluded: 2023-09-15
    starts: 2023-09-15
    ends: 2026-09-14
    premium: {amount: "2000000.00", frequency: single, first_due: 2023-09-18}
    cover: {survival: "2000000.00", death: "2000000.00"}
    surrender_values: [{from: 2023-09-15, amount: "1500000.00"}]
    income: [{assets: [OLD], dates: [2026-09-14], participation: "0.8"}]
    terms: {switch: true}
    events:
      - &paid {date: 2023-09-15, kind: payment, amount: "2000000.00"}
      - &switch {date: 2024-10-10, kind: asset_switch, asset: NEW, participation: "0.5"}
  market: &market
    prices:
      OLD: {2023-09-15: "100", 2024-10-10: "110", 2026-09-14: "90"}
      NEW: {2023-09-15: "10", 2024-10-10: "50", 2026-09-14: "60"}
  ask:
    - {question: income, date: 2026-09-14, expect: {total: "360000.00"}}  # 160,000 + 200,000

- name: without the option a switch does nothing
  clauses: "13.9.1"
  contract: {<<: *switched, terms: {}}
  market: *market
  ask:
    - {question: income, date: 2026-09-14, expect: {total: "0.00"}}

- name: without prices the surrender value is a lower bound, and staff may set the income
  clauses: "13.4.2"
  contract:
    <<: *switched
    events: [*paid, {date: 2025-02-03, kind: income_override, amount: "12000.00", reason: Торги остановлены}]
  ask:
    - {question: exit, date: 2025-01-31, expect: {kind: surrender, amount: null, at_least: "1500000.00", pay_by: 2025-03-03}}
    - {question: exit, date: 2025-02-03, expect: {amount: "1512000.00"}}
    - {question: claim, date: 2025-01-31, given: {outcome: death, event_date: 2025-01-10}, expect: {total: null}}

- name: averaged growth is not known at death, so the sum insured is paid first
  clauses: "13.18.5"
  contract: {<<: *switched, income: [{assets: [NEW], average: true, dates: [2024-10-10, 2026-09-14], participation: "0.1"}], events: [*paid]}
  market: *market
  ask:
    - {question: claim, date: 2025-02-03, given: {outcome: death, event_date: 2025-01-10}, expect: {total: "2000000.00"}}
    - {question: claim, date: 2026-09-21, given: {outcome: death, event_date: 2026-08-10}, expect: {total: "2900000.00"}}

- name: a split, a conversion into another currency and a withdrawal each value the old security
  clauses: "[6.2] 9.4"
  contract: &actions
    number: IE-2
    programme: investment-6.2
    concluded: 2022-02-11
    starts: 2022-02-15
    ends: 2026-02-14
    premium: {amount: "600000.00", frequency: single, first_due: 2022-02-14}
    cover: {survival: "600000.00", death: "600000.00"}
    income: [{formula: growth, assets: [ALPHA], participation: "0.5"}]
    events:
      - &premium {date: 2022-02-11, kind: payment, amount: "600000.00"}
      - {date: 2022-10-03, kind: corporate_action, asset: ALPHA, factor: "10"}
      - {date: 2023-10-02, kind: corporate_action, asset: ALPHA, becomes: BETA, factor: "0.5", new_currency: USD}
      - {date: 2024-10-01, kind: corporate_action, asset: BETA, withdrawn: true}
      - {date: 2026-02-16, kind: income_override, observed: 2026-02-14, amount: "1000.00", reason: Решение комитета}
  market:
    prices:
      ALPHA: {2022-02-15: "1000", 2023-02-15: "110"}
      BETA: {2024-02-15: "3", 2024-09-30: "3.5", 2025-02-15: "9"}
    rates: {USD: {2024-02-15: "80"}}
  ask:
    - question: income
      date: 2026-02-16
      expect: {accruals: [{date: 2023-02-15, amount: "30000.00"}, {date: 2024-02-15, amount: "60000.00"}, {date: 2025-02-15, amount: "120000.00"}, {date: 2026-02-14, amount: "1000.00"}]}

- name: an autocall adds its bonus coupon and stops every strategy
  clauses: "[6.5] 9.1, 9.2"
  contract:
    <<: *actions
    programme: investment-6.5
    ends: 2025-02-14
    income:
      - {assets: [ALPHA], coupon: "0.02", frequency: half_yearly, barriers: ["0.8"], autocall_bonus: "0.05"}
      - {assets: [BETA], coupon: "0.03", frequency: yearly, barriers: ["0.5"]}
    events: [*premium]
  market:
    prices:
      ALPHA: {2022-02-15: "100", 2022-08-15: "101"}
      BETA: {2022-02-15: "100", 2023-02-15: "90"}
  ask:
    - {question: income, date: 2023-03-01, expect: {accruals: [{date: 2022-08-15, amount: "42000.00"}, {date: 2023-02-15, amount: "0.00"}], next_date: null}}
    - {question: exit, date: 2022-08-15, expect: {amount: null}}  # the contract's table is not loaded
    - {question: exit, date: 2022-08-16, expect: {amount: "600000.00"}}

- name: set 3 multiplies by the dollar's growth without being told, and earns nothing after a surrender
  clauses: "[3] 10"
  contract:
    <<: *actions
    programme: investment-3
    ends: 2025-02-14
    income: [{assets: [ALPHA], participation: "0.5"}]
    events: [*premium, {date: 2023-06-01, kind: withdrawal}]
  market:
    prices: {ALPHA: {2022-02-15: "100", 2023-02-15: "110"}}
    rates: {USD: {2022-02-15: "75", 2023-02-15: "90"}}
  ask:
    - {question: income, date: 2025-03-03, expect: {total: "36000.00"}}
