# Personal income tax, for an insurer's lawyer to keep. Each list is by the day of payment: the last row that
# has begun and fits the contract applies. A day before the first row gives "not known", never zero.
# `verified: false` marks a rule that was not checked against the act; the answer is then called an estimate.

rates:
  - {since: 2001-01-01, resident: "0.13", non_resident: "0.30", source: ст. 224 НК РФ, verified: false}
  - since: 2025-01-01
    resident: "0.13"
    higher: {above: "2400000.00", rate: "0.15"}
    non_resident: "0.30"
    source: ст. 224 НК РФ
    verified: false

# Death, injury and illness. Checked against a summary of the article.
harm:
  - {since: 2001-01-01, source: ст. 213 НК РФ, verified: true}

# Free of tax if the premiums were the payee's own. Reading: any other pension is taxed in full.
pension:
  - {since: 2001-01-01, source: ст. 213 НК РФ, verified: false}

# The payout less the premiums.
surrender:
  - {since: 2001-01-01, source: ст. 213 НК РФ, verified: false}

# The payout less the premiums, less an allowance at the key rate through `allowance_through`.
# Reading: annuities and coupons are survival payments, and a contract's payments are added up.
survival:
  - {since: 2001-01-01, allowance_through: 2024-12-31, source: ст. 213 НК РФ, verified: true}
  - {since: 2025-01-01, source: ст. 213 НК РФ, verified: false}
  # The transitional article has an exception, in its part 2, that was not seen.
  - since: 2025-01-01
    concluded_before: 2025-01-01
    least_years: 3
    allowance_through: 2024-12-31
    source: переходные положения Закона № 418-ФЗ
    verified: true

# On surrender, the tax saved by the deduction is withheld unless a certificate shows that it was not taken.
clawback:
  - since: 2001-01-01
    kinds: [investment, endowment]
    least_years: 5
    rate: "0.13"
    source: ст. 213 НК РФ
    verified: false
  - {since: 2001-01-01, kinds: [pension], rate: "0.13", source: ст. 213 НК РФ, verified: true}

# The most premiums that count in a year. Premiums paid before the first row are not clawed back.
deduction_caps:
  # Neither the amount nor the start is checked.
  - {since: 2015-01-01, cap: "120000.00", source: ст. 219 НК РФ, verified: false}
  - {since: 2024-01-01, cap: "150000.00", source: ст. 219 НК РФ, verified: true}
  # The amount is from press summaries; the two dates are not checked. The least term, which rises from
  # 2027, and the higher cap for children are left out.
  - since: 2026-09-01
    concluded_since: 2025-01-01
    kinds: [investment, endowment]
    cap: "400000.00"
    source: ст. 219.2 НК РФ
    verified: false

# Reliefs whose conditions are not known well enough to apply. They are shown beside a tax.
possible_reliefs:
  - since: 2026-09-01
    concluded_since: 2025-01-01
    kinds: [investment, endowment]
    least_years: 5
    text: Доход до 30 млн ₽ по договору долгосрочных сбережений может не облагаться. В расчёте это не учтено
    source: Закон № 418-ФЗ
    verified: false
