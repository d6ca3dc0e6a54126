# Papers and warnings of the pension rules. A cancellation needs only the application (5.37). Clause 7.17 is
# one pool of papers: the split by risk and circumstance is our reading.
id: papers/pension
abstract: true

papers:
  cancellation: {}

  surrender:
    identity:
      title: Паспорт или другое удостоверение личности заявителя
      why: Чтобы деньги получил именно тот, кому они положены.
      where: Этот документ у вас. Нужны страницы с фотографией и регистрацией.
      certification: Оригинал или копия.
      clause: п. 5.33
    contract:
      title: Договор страхования (полис)
      why: По нему сверяют условия страхования.
      where: Выдан при заключении договора. Если он потерян, попросите у страховщика дубликат.
      certification: В кабинете достаточно скана; страховщик может попросить оригинал.
      clause: п. 5.33
    other_papers:
      title: Другие документы, о которых попросит страховщик
      why: Нужны, только если основных окажется недостаточно.
      where: Страховщик сообщит, какие именно.
      clause: п. 5.33
      optional: true

  claim:
    contract:
      title: Договор страхования (полис)
      why: По нему сверяют условия страхования.
      where: Выдан при заключении договора. Если он потерян, попросите у страховщика дубликат.
      certification: В кабинете достаточно скана; страховщик может попросить оригинал.
      clause: п. 7.17.2
    premium_receipt:
      title: Квитанции об уплате взносов
      why: Нужны, если взносы платили наличными.
      where: Выданы при оплате.
      clause: п. 7.17.4
      optional: true
    identity:
      title: Паспорт или другое удостоверение личности заявителя
      why: Чтобы деньги получил именно тот, кому они положены.
      where: Этот документ у вас. За ребёнка без паспорта приложите свидетельство о рождении.
      clause: п. 7.17.5
    name_change:
      title: Свидетельство о браке или другой документ о смене фамилии
      why: Связывает данные в договоре с нынешним паспортом.
      where: "В ЗАГСе, МФЦ или на Госуслугах: например, свидетельство о браке."
      clause: п. 7.17.5
      when: [name_changed]
    inheritance_certificate:
      title: Свидетельство о праве на наследство
      why: Подтверждает право наследника на выплату и его долю.
      where: У нотариуса, который ведёт наследственное дело; обычно через шесть месяцев после смерти.
      clause: п. 7.17.6
      when: [heir]
    injury_records:
      title: Медицинские документы о травме или отравлении
      why: Показывают дату и обстоятельства травмы, диагноз, лечение и его сроки.
      where: >-
        В травмпункте, поликлинике и больнице: эпикризы, карты и выписки, результаты исследований (в том числе
        на алкоголь и наркотики), заключения врачей, записи журналов приёма.
      clause: п. 7.17.7
      outcomes: [death, disability, critical_illness, hospital]
      when: [accident, road, work]
      medical: true
    medical_history:
      title: Медицинские документы о болезни
      why: Показывают диагнозы с датами, обследования, лечение и госпитализации.
      where: >-
        В поликлинике и больнице: эпикризы, карты и выписки за всё время наблюдения, результаты исследований,
        заключения врачей, записи журналов приёма.
      clause: п. 7.17.8
      outcomes: [death, disability, critical_illness, hospital]
      when: [illness]
      medical: true
    surgery_report:
      title: Протокол операции
      why: Нужен, если застрахованного оперировали.
      where: В больнице, где делали операцию.
      clause: пп. 7.17.7, 7.17.8
      outcomes: [death, disability, critical_illness, hospital]
      optional: true
      medical: true
    ambulance_sheet:
      title: Сопроводительный лист скорой помощи
      why: Нужен, если вызывали скорую.
      where: На станции скорой помощи или в принявшей больнице.
      clause: пп. 7.17.7, 7.17.8
      outcomes: [death, disability, critical_illness, hospital]
      optional: true
      medical: true
    cancer_certificate:
      title: Справка о впервые выявленном онкологическом заболевании
      why: "Нужна при таком диагнозе: показывает, когда его поставили."
      where: В онкологическом диспансере или поликлинике.
      clause: п. 7.17.8
      outcomes: [death, disability, critical_illness, hospital]
      when: [illness]
      optional: true
      medical: true
    work_accident_act:
      title: Акт о несчастном случае на производстве или о профессиональном заболевании
      why: Подтверждает, что и как случилось на работе.
      where: У работодателя.
      clause: п. 7.17.9
      outcomes: [death, disability, critical_illness, hospital]
      when: [work]
      optional: true
    medical_board_report:
      title: Заключение врачебно-лётной или военно-врачебной комиссии
      why: Страховщик может попросить его в особых случаях.
      where: В комиссии, которая проводила освидетельствование.
      clause: п. 7.17.9
      outcomes: [death, disability, critical_illness, hospital]
      when: [work]
      optional: true
      medical: true
    disability_referral:
      title: Направление на медико-социальную экспертизу
      why: Показывает диагноз, с которым направили на экспертизу.
      where: В поликлинике, выдавшей направление, или в бюро МСЭ.
      clause: п. 7.17.10
      outcomes: [disability]
      medical: true
    disability_certificate:
      title: Справка об установлении инвалидности
      why: Подтверждает инвалидность, её группу и дату.
      where: В бюро медико-социальной экспертизы (МСЭ).
      clause: п. 7.17.10
      outcomes: [disability]
      medical: true
    disability_assessment_act:
      title: Выписка из акта медико-социальной экспертизы
      why: Содержит решение экспертов.
      where: В бюро медико-социальной экспертизы (МСЭ).
      clause: п. 7.17.10
      outcomes: [disability]
      medical: true
    disability_assessment_minutes:
      title: Протокол медико-социальной экспертизы
      why: Показывает, на чём основано решение экспертов.
      where: В бюро медико-социальной экспертизы (МСЭ).
      clause: п. 7.17.10
      outcomes: [disability]
      medical: true
    work_capacity_certificate:
      title: Справка об утрате профессиональной трудоспособности
      why: Нужна, если экспертиза установила такую утрату.
      where: В бюро медико-социальной экспертизы (МСЭ).
      clause: п. 7.17.10
      outcomes: [disability]
      optional: true
      medical: true
    sick_leave_certificate:
      title: Листок или справка о временной нетрудоспособности
      why: Подтверждает, сколько длилось лечение.
      where: >-
        В больнице или на Госуслугах. Учащимся и военнослужащим выдают справку; при инфекции — справку
        санитарного надзора с диагнозом.
      clause: п. 7.17.11
      outcomes: [hospital]
      medical: true
    authority_papers:
      title: Документы о расследовании события
      why: Описывают, что и где произошло.
      where: >-
        У тех, кто расследовал: постановления следствия, решение или приговор суда, судебно-медицинское
        исследование, акт перевозчика или организации, где получена травма.
      clause: п. 7.17.12
      outcomes: [death, disability, critical_illness, hospital]
      when: [police]
    road_accident_report:
      title: Справка о ДТП
      why: Подтверждает аварию и её обстоятельства.
      where: В подразделении Госавтоинспекции, которое оформляло ДТП.
      clause: п. 7.17.12
      outcomes: [death, disability, critical_illness, hospital]
      when: [road]
    death_certificate:
      title: Свидетельство о смерти
      why: Подтверждает смерть застрахованного и её дату.
      where: В ЗАГСе или МФЦ.
      clause: п. 7.17.13
      outcomes: [death]
    medical_death_certificate:
      title: Окончательное медицинское свидетельство о смерти
      why: Показывает причину смерти.
      where: В больнице, поликлинике или морге, где установили смерть.
      clause: п. 7.17.13
      outcomes: [death]
      medical: true
    autopsy_report:
      title: Протокол и заключение патологоанатомического исследования
      why: Уточняют причину смерти, если вскрытие проводили.
      where: В патологоанатомическом отделении или бюро судебно-медицинской экспертизы.
      clause: п. 7.17.13
      outcomes: [death]
      optional: true
      medical: true
    court_declaration:
      title: Решение суда об объявлении застрахованного умершим
      why: Без него за пропавшего без вести выплаты нет.
      where: В суде, который вынес решение.
      clause: п. 7.15
      outcomes: [death]
      when: [missing]

  proof_of_life:
    insured_passport:
      title: Паспорт застрахованного или его копия
      why: Раз в год подтверждает, что получатель пенсии жив.
      where: Застрахованный заверяет её у любого нотариуса.
      certification: Паспорт предъявляют лично; копию заверяет нотариус в день заявления.
      clause: п. 7.1

warnings:
  - text: "Дополнительный доход не гарантирован: он зависит от итогов инвестирования за год."
    clause: п. 5.23
  - text: >-
      При расторжении выплачивают не взносы, а выкупную сумму в пределах страхового резерва. По договору она
      может быть нулевой первые два года и год после изменения условий.
    clause: п. 5.29
  - text: Если перестать платить взносы в первые два года, договор прекращается без выплаты.
    clause: п. 4.14
  - text: >-
      При отказе в период охлаждения, но после начала страхования страховщик может удержать часть взноса за
      прошедшие дни.
    clause: п. 5.36
  - text: >-
      Вне гарантированного периода нужно каждый год подтверждать дожитие, иначе выплату пенсии приостановят.
    clause: п. 7.1
  - text: Когда пенсию уже выплачивают, расторгнуть договор без согласия застрахованного нельзя.
    clause: п. 5.31
