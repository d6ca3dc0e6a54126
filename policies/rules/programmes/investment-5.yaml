id: investment-5
extends: base/investment-coupon
title: Вектор уверенности

leaving:
  surrender:
    value:
      scales:
        - {clause: п. 11.2, term_years: 3, years_left: {2: "0.73", 1: "0.82", 0: "0.92"}}
        - {clause: п. 11.2, term_years: 5, years_left: {4: "0.63", 3: "0.70", 2: "0.78", 1: "0.88", 0: "0.98"}}

risks:
  survival: {sum: {clause: п. 3.1, premium_share_by_term: {3: "1.03", 5: "1.10"}}}
  death: {sum: {premium_share: null, same_as_survival: true}}

eligibility:
  term: {one_of: [3, 5]}
  premium: {least: {RUB: "30000.00", USD: "500.00"}}
