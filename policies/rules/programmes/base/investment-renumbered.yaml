# Laid over the base: sets 3 and 3.1 have one more section, so their sections 9 to 15 are 10 to 16.
id: base/investment-renumbered
abstract: true

life:
  maturity: {clause: п. 15.1.1}
  death: {clause: 'пп. 15.1.7, 15.1.8.1'}
  termination: {clause: 'пп. 15.1.3, 15.1.6, 15.1.8'}
leaving:
  cooling_off:
    clause: п. 13.1.10
    refund: {clause: п. 15.1.5}
  surrender:
    clause: п. 15.1.4
    day: {clause: п. 15.1.4}
    value:
      clause: п. 12.1
      scales:
      - clause: п. 12.2
        currency: RUB
        years_left: {6: '0.50', 5: '0.53', 4: '0.57', 3: '0.64', 2: '0.71', 1: '0.80', 0: '0.89'}
      - clause: п. 12.3
        currency: USD
        years_left: {6: '0.67', 5: '0.70', 4: '0.75', 3: '0.79', 2: '0.84', 1: '0.89', 0: '0.94'}
claims:
  uncovered_death: {clause: п. 15.1.8.1}
  death_before_start: {clause: п. 15.1.9}
income: {clause: раздел 10}
deadlines:
  cooling_off: {clause: п. 13.1.10}
  cooling_off_refund: {clause: п. 13.5.8}
  uncovered_death_payment: {clause: п. 15.3}
  coupon_payment: {clause: раздел 10}
  event_notice: {clause: п. 13.2.2}
  claim_decision:
    clause: п. 13.5.6
    pause: {clause: 'пп. 13.4.5, 13.4.6'}
    extension: {clause: п. 13.4.4}
  claim_payment: {clause: п. 13.5.7}
  agreed_termination_notice: {clause: п. 15.1.6}
  complaint_answer: {clause: п. 16.2}
  electronic_complaint_answer: {clause: п. 16.2}
  personal_data_erasure: {clause: п. 13.5.4}
offers:
  beneficiaries: {clause: п. 13.1.4}
  statement: {clause: п. 13.1.6}
papers:
  claim:
    contract: {clause: п. 14.1.1}
    identity: {clause: п. 14.1.3}
    name_change: {clause: п. 14.1.3}
    representative_authority: {clause: п. 14.1.4}
    inheritance_certificate: {clause: п. 14.1.5}
    compliance_papers: {clause: п. 14.1.6}
    proof_of_life: {clause: п. 14.2.1}
    death_certificate: {clause: п. 14.3.1}
    cause_of_death: {clause: п. 14.3.2}
    medical_history: {clause: п. 14.3.3}
    work_accident_act: {clause: п. 14.3.4}
    authority_papers: {clause: п. 14.3.4}
    translation: {clause: п. 14; п. 7.12 общих правил}
  uncovered_death:
    contract: {clause: п. 15.2.2}
    identity: {clause: 'пп. 15.2.3, 15.2.4'}
    inheritance_certificate: {clause: п. 15.2.5}
