id: investment-6
extends: base/investment-coupon
title: Вектор повышенного купона

# Reading: 11.1 bases the surrender value on the survival sum, 11.2 and 11.3 on the premium. The premium,
# which is higher, is taken.
leaving: {surrender: {value: {borrowed: [{currency: RUB, years_left: [5, 6]}]}}}

risks:
  survival: {sum: {clause: п. 3.1, premium_share: "0.85"}}
  # Reading: "from 85 per cent" is the contract's figure, and at least that.
  death: {sum: {premium_share: "0.85", is_least: true}}

income:
  # Reading: the coupon of the term's last day is part of the survival benefit, and takes the claim's rate.
  rate_on_observation: {clause: раздел 9}

eligibility:
  # Reading: no minimum is given in roubles, so the equivalent of the dollar one applies.
  premium: {least: {RUB: null, USD: "15000.00"}, least_is_converted: true}
