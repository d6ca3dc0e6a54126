id: investment-1
extends: base/investment
title: Вектор роста

leaving: {surrender: {value: {borrowed: [{currency: RUB, years_left: [5, 6]}]}}}

income:
  formulas:
    # Reading: a contract in dollars has no currency factor.
    growth: {clause: "п. 9.1; п. 4.1 инвестиционной декларации", paid: at_end, base: survival}

deadlines: {coupon_payment: null}

eligibility:
  term: {one_of: [5, 7]}
