id: investment-6.1
extends: [investment-6, base/investment-deferred]
title: Вектор повышенного купона с отсрочкой

risks:
  survival: {clause: "раздел 1, «Выплаты», п. 12.2"}
  deferred_death: {clause: "раздел 1, «Выплаты», п. 12.3", sum: {premium_share: "0.85"}}
  accident_death: {clause: "раздел 1, «Выплаты», пп. 12.4, 13"}
