id: investment-2
extends: base/investment-coupon
title: Вектор купона

leaving:
  surrender:
    value:
      borrowed: [{currency: RUB, years_left: [5, 6]}, {currency: USD, years_left: [0]}]
