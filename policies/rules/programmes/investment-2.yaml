id: investment-2
extends: base/investment-coupon
title: Вектор купона
