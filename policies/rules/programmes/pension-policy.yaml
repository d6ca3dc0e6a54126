# The pension rules with the terms of their sample policy.
id: pension-policy
extends: pension
title: Пенсионный полис

life:
  first_premium: {clause: "п. 5.3; раздел VIII полиса", has_grace: false}
  grace: {clause: раздел VIII полиса, days: 62}
  paid_up: {clause: раздел X полиса, after_years: 3, least_monthly_pension_rub: "1000.00"}

leaving:
  surrender:
    nil_with_instalments: {clause: раздел IX полиса, years: 2}
    # Reading: the policy's bar prevails over 5.31 and 6.1.5.
    in_payout: {clause: раздел IX полиса, allowed: false}

claims:
  less_arrears: {clause: раздел VIII полиса}

deadlines:
  grace: {stated: null, length: {days: 62}, clause: раздел VIII полиса}

offers:
  sum: {clause: раздел X полиса, note: Только уменьшение}
  premium: null
  risks: {clause: раздел X полиса, note: Только отказ от риска госпитализации}
  frequency: {clause: раздел X полиса}
  paid_up: {clause: раздел X полиса}
