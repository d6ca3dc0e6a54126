id: investment-2.2
extends: [investment-2, base/investment-deferred]
title: Вектор купона для старшего возраста

leaving: {surrender: {value: {borrowed: null}}}

risks:
  accident_death: {sum: {cap: {RUB: "1000000.00", USD: "10000.00"}}}

income:
  formulas:
    memory_coupon: {barriers_by_year: {RUB: ["1", "1", "1", "0.95", "0.95"]}}

eligibility:
  ages: {end: {most: 85}}
  premium: {least: {RUB: "30000.00", USD: "500.00"}}
