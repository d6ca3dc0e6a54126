# The barrier coupon with memory.
id: base/investment-coupon
abstract: true
extends: base/investment

income:
  default: memory_coupon
  formulas:
    memory_coupon:
      clause: раздел 9
      paid: separately
      currency_growth: false
      # Reading: the contract's dates, else anniversaries; one on an anniversary takes the barrier of the year
      # that it closes; years 6 and 7 in roubles keep year 5's.
      observed: yearly
      barriers_by_year: {RUB: ["1", "1", "1", "0.95", "0.85"], USD: ["1"]}
