id: investment-5.1
extends: [investment-5, base/investment-deferred]
title: Вектор уверенности с отсрочкой

risks:
  # Reading: 103 or 110 per cent, as 3.2 says, although the table of payouts says the premium.
  deferred_death: {sum: {premium_share: null, premium_share_by_term: {3: "1.03", 5: "1.10"}}}

offers:
  beneficiaries: {clause: п. 12.1.5}
  statement: {clause: п. 12.1.7}
