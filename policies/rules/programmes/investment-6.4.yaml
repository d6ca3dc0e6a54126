id: investment-6.4
extends: [investment-6.3, base/investment-deferred]
title: Вектор гибкого купона с отсрочкой
