id: investment-6.2
extends: base/investment-coupon
title: Вектор нескольких стратегий

leaving:
  surrender:
    value:
      base: survival
      scales:
        - {clause: п. 11.2.1, currency: RUB, term_years: 1, years_left: {0: "0.95"}}
        - {clause: п. 11.2.1, currency: RUB, years_left: {6: "0.50", 5: "0.53", 4: "0.57", 3: "0.64", 2: "0.71", 1: "0.80", 0: "0.89"}}
        - {clause: п. 11.2, currency: USD, years_left: {6: "0.67", 5: "0.70", 4: "0.75", 3: "0.79", 2: "0.84", 1: "0.89", 0: "0.94"}}

risks:
  death: {sum: {premium_share: null}}
  accident_death: {sum: {cap: {RUB: "150000000.00", USD: "2250000.00"}}}

income:
  formulas:
    memory_coupon: {clause: п. 9.1, barriers_by_year: null}
    # Reading: literally, on each observation date, so the same growth is paid again.
    growth: {clause: п. 9.2, paid: separately, observed: yearly, currency_growth: false}
  # Reading: the amount is at the insurer's discretion, so staff decide by entering a valuation or not.
  option_value: {clause: "пп. 9.2, 9.4"}
  rate_on_observation: {clause: "пп. 9.1, 9.2"}

eligibility:
  term: {one_of: [1, 3, 4, 5, 7]}
