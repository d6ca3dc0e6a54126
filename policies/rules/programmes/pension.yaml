# The pension rules alone, with no sample contract's terms.
id: pension
extends: [base/pension, papers/pension]
title: Личная пенсия

# Reading: they strike every risk but survival, although 8.1 cites only some.
exclusions:
  "3.8.1":
    clause: п. 3.8.1
    label: Самоубийство в первые два года или его попытка
    risks: &harm [death, accident_death, disability, accident_disability, critical_illness, hospital, waiver]
    <<: &suicide {within_years: 2, years_limit_death_only: true, suicide: true}
  "3.8.2": {clause: п. 3.8.2, label: Умысел, risks: *harm}
  "3.8.3": {clause: п. 3.8.3, label: Умышленное преступление, risks: *harm}
  "3.8.4": {clause: п. 3.8.4, label: "ВИЧ, кроме заражения по вине медиков", risks: *harm}
  "3.8.5": {clause: п. 3.8.5, label: "Вождение без прав или в опьянении, передача руля", risks: *harm}
  "3.8.6": {clause: п. 3.8.6, label: Отравление алкоголем или наркотиками, risks: *harm}
  "3.8.7": {clause: п. 3.8.7, label: Алкоголь или отказ от освидетельствования после ДТП, risks: *harm}
  "3.8.8": {clause: п. 3.8.8, label: Болезнь от алкоголя или наркотиков, risks: *harm}
  "3.8.9": {clause: п. 3.8.9, label: Полёт не пассажиром регулярного или крупного чартерного рейса, risks: *harm}
  "3.8.10": {clause: п. 3.8.10, label: Намеренный вред себе, risks: *harm}
  "3.8.11": {clause: п. 3.8.11, label: Самолечение, risks: *harm}
  "3.8.12": {clause: п. 3.8.12, label: "Состояние, возникшее до договора", risks: *harm}
  "3.8.13": {clause: п. 3.8.13, label: Психическая болезнь или эпилепсия не от несчастного случая, risks: *harm}
  "3.8.14": {clause: п. 3.8.14, label: Смерть или инвалидность от скрытой прежней болезни, risks: [death, accident_death, disability, accident_disability, waiver]}
  "3.8.15": {clause: п. 3.8.15, label: Беременность и роды в первый год, risks: *harm, within_years: 1}
  "3.8.16": {clause: п. 3.8.16, label: Скрытое прежнее состояние, risks: *harm}
  "3.8.17": {clause: п. 3.8.17, label: Опасный спорт из перечня, risks: *harm}
  "3.8.18": {clause: п. 3.8.18, label: Профессиональный спорт, risks: *harm}
  "3.8.19": {clause: п. 3.8.19, label: Военные учения, risks: *harm}
  "8.1.1": {clause: п. 8.1.1, label: Умысел застрахованного или получателя, risks: *harm}
  "8.1.2": {clause: п. 8.1.2, label: Самоубийство в первые два года или его попытка, risks: *harm, <<: *suicide}
  "8.1.3": {clause: п. 8.1.3, label: Ядерный взрыв или радиация, risks: *harm}
  "8.1.4": {clause: п. 8.1.4, label: "Война, волнения, забастовки", risks: *harm}
