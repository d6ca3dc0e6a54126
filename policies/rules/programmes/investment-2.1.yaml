id: investment-2.1
extends: [investment-2, base/investment-deferred]
title: Вектор купона с отсрочкой

# Reading: 14 days, as in 12.1.11 and 14.1.5, although 12.5.8 speaks of 5 working days.
leaving: {cooling_off: {clause: п. 12.1.11}}
deadlines: {cooling_off: {clause: п. 12.1.11}}

offers:
  beneficiaries: {clause: п. 12.1.5}
  statement: {clause: п. 12.1.7}
