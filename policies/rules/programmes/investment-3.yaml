id: investment-3
extends: [base/investment, base/investment-renumbered]
title: Вектор ежегодного роста

income:
  formulas:
    # Reading: literally, so the starting price is never reset and the same growth is paid again each year.
    growth: {clause: раздел 10, paid: separately, base: survival, observed: yearly, fx: USD}
