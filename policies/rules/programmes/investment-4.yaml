id: investment-4
extends: base/investment-coupon
title: Вектор гарантии

leaving:
  surrender:
    value:
      borrowed: [{currency: USD, term_years: 3, years_left: [0, 1, 2]}]
      scales:
        - {clause: п. 11.2, currency: RUB, term_years: 3, years_left: {2: "0.75", 1: "0.85", 0: "0.94"}}
        - {clause: п. 11.2, currency: RUB, term_years: 5, years_left: {4: "0.63", 3: "0.70", 2: "0.78", 1: "0.88", 0: "0.98"}}
        - {clause: п. 11.2, currency: RUB, term_years: 7, years_left: {6: "0.57", 5: "0.60", 4: "0.65", 3: "0.73", 2: "0.81", 1: "0.91", 0: "1.01"}}
        # Reading: the set has no row for three years in dollars, so the end of the five-year row serves.
        - {clause: п. 11.2, currency: USD, term_years: 3, years_left: {2: "0.92", 1: "0.98", 0: "1.03"}}
        - {clause: п. 11.2, currency: USD, term_years: 5, years_left: {4: "0.83", 3: "0.87", 2: "0.92", 1: "0.98", 0: "1.03"}}
        - {clause: п. 11.2, currency: USD, term_years: 7, years_left: {6: "0.76", 5: "0.80", 4: "0.86", 3: "0.90", 2: "0.96", 1: "1.01", 0: "1.07"}}

risks:
  survival: {sum: {clause: п. 3.1, premium_share_by_term: {3: "1.06", 5: "1.10", 7: "1.14"}}}
  death: {sum: {premium_share: null, same_as_survival: true}}

# Reading: sections 8 and 9 date the starting price differently; it is that of the term's first day.

eligibility:
  premium: {least: {RUB: "30000.00", USD: "500.00"}}
