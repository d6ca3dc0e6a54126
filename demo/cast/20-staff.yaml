title: Сотрудники страховщика
members:
  - key: clerk
    name: Орлова Мария Сергеевна
    phone: "+79005550191"
    roles: [support, contracts, claims, finance]
    situation: Специалист
    to_try: Разберите очередь по срокам — возьмите заявление в работу, одобрите его и отметьте выплату.

  - key: chief
    name: Громов Павел Андреевич
    phone: "+79005550192"
    roles: [contracts, claims, finance, auditor, administrator]
    situation: Руководитель
    to_try: Посмотрите пропущенные сроки и журнал аудита. Он же ставит вторую подпись под решениями.
