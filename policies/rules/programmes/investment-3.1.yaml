id: investment-3.1
extends: [investment-3, base/investment-deferred]
title: Вектор ежегодного роста с отсрочкой

leaving: {cooling_off: {clause: п. 13.1.20}}

deadlines:
  cooling_off: {clause: п. 13.1.20}
  deferred_payment: {clause: п. 13.5.7}

offers:
  beneficiaries: {clause: п. 13.1.14}
  statement: {clause: п. 13.1.16}
