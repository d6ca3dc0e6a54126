id: investment-6.3
extends: base/investment-coupon
title: Вектор гибкого купона

leaving:
  surrender:
    value:
      base: survival
      scales:
        - {clause: п. 11.2, currency: RUB, years_left: {4: "0.57", 3: "0.64", 2: "0.71", 1: "0.80", 0: "0.89"}}
        - {clause: п. 11.3, currency: USD, years_left: {4: "0.75", 3: "0.79", 2: "0.84", 1: "0.89", 0: "0.94"}}

income:
  formulas:
    # Reading: the set prints no formula, so the memory coupon applies, with the contract's barriers.
    memory_coupon: {barriers_by_year: null}

eligibility:
  term: {one_of: [2, 3, 4, 5]}
  premium: {least: null}
