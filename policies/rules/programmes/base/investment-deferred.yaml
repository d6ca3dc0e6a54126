# Laid over a set: the death benefit waits for the term's end, and an accident adds one premium.
id: base/investment-deferred
abstract: true

risks:
  death: null
  # Reading: the income waits with it; the accident benefit and the return on an uncovered death do not.
  deferred_death:
    clause: раздел 1, «Выплаты», п. 1.2
    outcomes: [death]
    deferred: true
    written_as: death
    sum: {clause: п. 3.2, premium_share: "1"}
  accident_death: {sum: {premium_share: "1"}}

deadlines:
  # Reading: the usual time to pay, from the later of the term's end and the decision.
  deferred_payment: {who: insurer, title: Произвести отсроченную выплату, trigger: term_end, length: {working_days: 10}, clause: п. 12.5.7}

eligibility:
  ages: {end: {most: 80}}
