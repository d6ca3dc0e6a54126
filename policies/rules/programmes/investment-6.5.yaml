id: investment-6.5
extends: investment-6.3
title: Вектор с автоотзывом

leaving:
  cooling_off: {clause: п. 12.1.9}
  # The table is in the contract's annex.
  surrender: {value: {clause: п. 11.2, scales: null}}

risks:
  death: {clause: "раздел 1, «Выплаты», п. 3.1"}
  accident_death:
    clause: раздел 1, «Выплаты», пп. 3.2, 4
    sum: null
    pooled_cap: {clause: п. 3.3, amount_rub: "50000000.00"}

income:
  formulas:
    # Reading: the coupon of the autocall's own date is paid.
    memory_coupon: {clause: "пп. 9.1, 9.2", autocall: "1"}
  autocall: {clause: п. 9.2}

deadlines: {cooling_off: {clause: п. 12.1.9}}

eligibility:
  # Reading: the set names no top age, so that of the general rules applies.
  ages: {end: null, top: {clause: п. 1.4 общих правил, at: conclusion, most: 85}}
  term: {one_of: [3]}

offers:
  beneficiaries: {clause: п. 12.1.3}
  statement: {clause: п. 12.1.5}
