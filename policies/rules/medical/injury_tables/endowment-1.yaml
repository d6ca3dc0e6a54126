# The injury table of endowment conditions No. 1, in per cent of the sum insured. The labels are ours.
# Within an article only the worst item is paid, unless an item `adds`; different articles add up.
# We read that note to article 3 as a rule for the whole table.
# The items «доп» are not lettered in the book: they are the add-ons that its notes give for other things
# than surgery.
cited_as: таблицы выплат при травмах
note: >-
  Выплата за травму органа не может быть больше выплаты за его потерю: это проверяет сотрудник.
  Первичная обработка раны и удаление инородных тел на руке или ноге операцией не считаются.

exclusions:
  - {by: [1б, 1в], excludes: [5, 23], why: входит в выплату за перелом основания черепа}
  - {by: [27б, 27в], excludes: [27а, 30], why: входит в выплату за удаление лёгкого или его части}
  - {by: [39], excludes: [42б, 42в, 42г, 42д, 42е], why: входит в выплату за потерю челюсти}
  - {by: [44], excludes: [43], why: вычитается из выплаты за последствия травмы пищевода}
  - {by: [47, 48, 49, 50], excludes: [51а, 51б, 51в], why: входит в выплату за травму органа живота}
  - {by: [52б, 52в], excludes: [54], why: входит в выплату за удаление почки или её части}
  - by: [72, 77, 84, 87, 94, 99, 104г, 104д, 104е, 106]
    excludes: [58]
    why: рубцы после операции входят в выплату за ампутацию
  # Shock is no injury to an organ.
  - {by_any_but: [60, 108, 109, 110], excludes: [109], why: платят за повреждённый орган}

highest_only:
  - [7, 8]
  - [26, 30]
  - [62, 63, 64]

caps:
  - {articles: [58, 59], percent: 40}

# Which articles a note serves, and which add-on an amputation displaces, is our reading of its place.
surgery:
  - {label: череп и головной мозг, articles: [1, 2, 3], percent: 10}
  - {label: спинной мозг, articles: [6], percent: 15}
  - {label: гортань и трахея, articles: [31], percent: 5}
  - {label: крупные сосуды, articles: [33, 34, 35, 36], percent: 5}
  - {label: челюсти и скулы, articles: [37], percent: 5, not_with: [39]}
  - {label: позвоночник, articles: [62, 63, 64, 65, 66], percent: 10}
  - {label: лопатка и ключица, articles: [67], percent: 5}
  - {label: плечевой сустав, articles: [68, 69], percent: 10}
  - {label: плечо, articles: [70, 71], percent: 10, not_with: [72]}
  - {label: локтевой сустав, articles: [73, 74], percent: 10}
  - {label: предплечье, articles: [75, 76], percent: 10, not_with: [77]}
  - {label: лучезапястный сустав, articles: [78, 79], percent: 5}
  - {label: кисть, articles: [80], percent: 5}
  - {label: большой палец руки, articles: [82], percent: 5, not_with: [84]}
  - {label: остальные пальцы руки, articles: [85], percent: 5, not_with: [87]}
  - {label: таз, articles: [88], percent: 10}
  - {label: тазобедренный сустав, articles: [90], percent: 10}
  - {label: бедро, articles: [92, 93], percent: 10, not_with: [94]}
  - {label: коленный сустав, articles: [95], percent: 10}
  - {label: голень, articles: [97, 98], percent: 10, not_with: [99]}
  - {label: голеностопный сустав, articles: [100], percent: 10}
  - {label: стопа, articles: [103], percent: 5, not_with: [104г, 104д, 104е]}
  - {label: пальцы ноги, articles: [105], percent: 3, not_with: [106]}
surgery_excludes: [58]

fallback: {article: 110}

burns:
  clause: дополнение 1 к таблице выплат при травмах
  degrees: [II, IIIА, IIIБ, IV]
  unpaid_degrees: [I]
  smallest_area: 0.5
  smallest_area_pays: true
  bands:
    - {up_to: 5, percents: [5, 10, 13, 15]}
    - {up_to: 10, percents: [10, 15, 17, 20]}
    - {up_to: 20, percents: [15, 20, 25, 35]}
    - {up_to: 30, percents: [20, 25, 45, 55]}
    - {up_to: 40, percents: [25, 30, 70, 75]}
    - {up_to: 50, percents: [30, 40, 85, 90]}
    - {up_to: 60, percents: [35, 50, 95, 95]}
    - {up_to: 70, percents: [45, 60, 100, 100]}
    - {up_to: 80, percents: [55, 70, 100, 100]}
    - {up_to: 90, percents: [70, 80, 100, 100]}
    - {up_to: 100, percents: [90, 95, 100, 100]}

sight:
  clause: дополнение 2 к таблице выплат при травмах
  note: >-
    Оценивают без очков и линз, после лечения и не раньше чем через 3 месяца. Если прежняя острота неизвестна,
    берут остроту здорового глаза; если он видит хуже или пострадали оба — 1,0.
  percents:
    # The book omits 1.0 to 0.0; we take 50, as in the next two rows and in the second table.
    1.0: {0.9: 3, 0.8: 5, 0.7: 5, 0.6: 10, 0.5: 10, 0.4: 10, 0.3: 15, 0.2: 20, 0.1: 30, <0.1: 40, 0.0: 50}
    0.9: {0.8: 3, 0.7: 5, 0.6: 5, 0.5: 10, 0.4: 10, 0.3: 15, 0.2: 20, 0.1: 30, <0.1: 40, 0.0: 50}
    0.8: {0.7: 3, 0.6: 5, 0.5: 10, 0.4: 10, 0.3: 15, 0.2: 20, 0.1: 30, <0.1: 40, 0.0: 50}
    0.7: {0.6: 3, 0.5: 5, 0.4: 10, 0.3: 10, 0.2: 15, 0.1: 20, <0.1: 30, 0.0: 40}
    0.6: {0.5: 5, 0.4: 5, 0.3: 10, 0.2: 10, 0.1: 15, <0.1: 20, 0.0: 25}
    0.5: {0.4: 5, 0.3: 5, 0.2: 10, 0.1: 10, <0.1: 15, 0.0: 20}
    0.4: {0.3: 5, 0.2: 5, 0.1: 10, <0.1: 15, 0.0: 20}
    0.3: {0.2: 5, 0.1: 5, <0.1: 10, 0.0: 20}
    0.2: {0.1: 5, <0.1: 10, 0.0: 20}
    0.1: {<0.1: 10, 0.0: 20}
    <0.1: {0.0: 20}

articles:
  - number: 1
    label: Перелом черепа
    items:
      - {percent: 5, label: "наружная пластинка свода"}
      - {letter: а, percent: 15, label: "свод"}
      - {letter: б, percent: 20, label: "основание"}
      - {letter: в, percent: 25, label: "свод и основание"}
      - {letter: доп, percent: 5, adds: true, supplement: true, label: "надбавка за открытый перелом"}
  - number: 2
    label: Внутричерепная гематома
    items:
      - {letter: а, percent: 15, label: "эпидуральная"}
      - {letter: б, percent: 20, label: "субдуральная или внутримозговая"}
      - {letter: в, percent: 25, label: "обе сразу"}
  - number: 3
    label: Травма головного мозга
    items:
      - {letter: а, percent: 2, label: "сотрясение, в больнице 3–13 дней"}
      - {letter: б, percent: 3, label: "сотрясение, в больнице от 14 дней"}
      - {letter: в, percent: 10, label: "ушиб, субарахноидальное кровоизлияние"}
      - {letter: г, percent: 15, label: "инородное тело, оставшееся в черепе"}
      - {letter: д, percent: 50, label: "размозжение"}
  - number: 4
    label: Последствия травмы нервной системы
    items:
      - {letter: а, percent: 5, months: 3, label: "астения, дистония, энцефалопатия у ребёнка до 16 лет"}
      - {letter: б, percent: 10, months: 3, label: "арахноидит, энцефалит"}
      - {letter: в, percent: 15, months: 3, label: "эпилепсия"}
      - {letter: г, percent: 30, months: 3, label: "парез одной конечности"}
      - {letter: д, percent: 40, months: 3, label: "парез двух конечностей, потеря памяти"}
      - {letter: е, percent: 60, months: 3, label: "паралич одной конечности"}
      - letter: ж
        percent: 70
        months: 3
        label: парез всех конечностей, расстройство координации, деменция
      - letter: з
        percent: 100
        months: 3
        label: паралич двух или всех конечностей, потеря речи, декортикация, отказ тазовых органов
  - number: 5
    label: Периферическая травма черепных нервов
    items: [{percent: 10}]
  - number: 6
    label: Травма спинного мозга или конского хвоста
    items:
      - {letter: а, percent: 10, label: "ушиб"}
      - {letter: б, percent: 30, label: "сдавление, кровоизлияние, полиомиелит"}
      - {letter: в, percent: 50, label: "частичный разрыв"}
      - {letter: г, percent: 100, label: "полный разрыв"}
  - number: 7
    label: Неврит одной конечности после травмы
    note: Невриты пальцевых нервов, невралгии и невропатии не оплачивают.
    items: [{percent: 5}]
  - number: 8
    label: Травма нервного сплетения
    note: Шейное, плечевое, поясничное или крестцовое сплетение.
    items:
      - {letter: а, percent: 10, label: "плексит"}
      - {letter: б, percent: 40, label: "частичный разрыв"}
      - {letter: в, percent: 70, label: "полный разрыв"}
  - number: 9
    label: Разрыв нервов
    note: Нервы стопы и самих пальцев не оплачивают.
    items:
      - {letter: а, percent: 5, label: "ветви на кисти"}
      - {letter: б, percent: 10, label: "один нерв запястья, предплечья или голени"}
      - {letter: в, percent: 20, label: "два таких нерва и больше"}
      - {letter: г, percent: 25, label: "один нерв локтя, плеча или бедра"}
      - {letter: д, percent: 40, label: "два таких нерва и больше"}
  - number: 10
    label: Паралич аккомодации глаза
    items: [{percent: 15}]
  - number: 11
    label: Потеря половины поля зрения глаза
    items: [{percent: 15}]
  - number: 12
    label: Суженное поле зрения глаза
    items:
      - {letter: а, percent: 10, label: "неконцентрически"}
      - {letter: б, percent: 15, label: "концентрически"}
  - number: 13
    label: Пульсирующий экзофтальм глаза
    items: [{percent: 20}]
  - number: 14
    label: >-
      Проникающая рана глаза, воспаление или рубцы его оболочек, дефект радужки или зрачка, заворот века
    items: [{percent: 10}]
  - number: 15
    label: Травма слёзных путей глаза
    items: [{percent: 10}]
  - number: 16
    label: >-
      Ожог глаза II–III степени, непроникающая рана, гемофтальм, сдвиг хрусталика, инородное тело,
      конъюнктивит, кератит
    items: [{percent: 5}]
  - number: 17
    label: Полная слепота на оба глаза или на единственный глаз
    note: Острота зрения до травмы — не ниже 0,01.
    items: [{percent: 100}]
  - number: 18
    label: Удаление незрячего глаза после травмы
    items: [{percent: 10}]
  - number: 19
    label: Перелом глазницы
    items: [{percent: 10}]
  - number: 20
    label: Ухудшение зрения
    note: >-
      Для трёх степеней напечатано одно значение. Если вставлен хрусталик или линза, берут зрение до операции.
    items:
      - {letter: а, percent: 5, months: 3, label: "слабое, от −0,5 до −3"}
      - {letter: б, percent: 5, months: 3, label: "среднее, от −3,25 до −6"}
      - {letter: в, percent: 5, months: 3, label: "сильное, от −6,25"}
  - number: 21
    label: Потеря ушной раковины
    items:
      - {letter: а, percent: 5, label: "меньше трети"}
      - {letter: б, percent: 15, label: "половина"}
      - {letter: в, percent: 30, label: "вся"}
  - number: 22
    label: Потеря слуха на одно ухо
    items:
      - {letter: а, percent: 5, label: "шёпот слышен с 1–3 м"}
      - {letter: б, percent: 15, label: "шёпот слышен ближе 1 м"}
      - {letter: в, percent: 25, label: "глухота"}
  - number: 23
    label: Разрыв барабанной перепонки без потери слуха
    items: [{percent: 5}]
  - number: 24
    label: Отит после травмы уха
    items:
      - {letter: а, percent: 3, label: "острый гнойный"}
      - {letter: б, percent: 5, months: 3, label: "хронический"}
  - number: 25
    label: Перелом или вывих носа, перелом решётчатой кости или передней стенки пазухи
    note: Деформацию носа оплачивают дополнительно по статье о рубцах, если для неё есть основания.
    items: [{percent: 5}]
  - number: 26
    label: Травма лёгкого, кровь, воздух или инородное тело в груди, подкожная эмфизема, пневмония, плеврит
    note: Пневмонию во время лечения учитывают только при травме груди.
    items:
      - {letter: а, percent: 5, label: "одна сторона"}
      - {letter: б, percent: 10, label: "обе стороны"}
  - number: 27
    label: Последствия травмы груди
    items:
      - {letter: а, percent: 10, months: 3, label: "лёгочная недостаточность"}
      - {letter: б, percent: 40, label: "удалена часть лёгкого"}
      - {letter: в, percent: 60, label: "удалено лёгкое"}
  - number: 28
    label: Перелом грудины
    items: [{percent: 10}]
  - number: 29
    label: Перелом рёбер
    note: >-
      Учитывают и перелом хряща, и переломы при реанимации. Если справки расходятся, берут большее число
      рёбер.
    items: [{percent: 3, each_further: 2}]
  - number: 30
    label: Проникающая рана груди и операции на ней
    items:
      - {letter: а, percent: 5, label: "ранение без повреждения органов, торакоскопия или прокол"}
      - {letter: б, percent: 10, label: "торакотомия, органы целы"}
      - {letter: в, percent: 15, label: "торакотомия, органы повреждены"}
      - {letter: г, percent: 10, label: "повторные торакотомии"}
  - number: 31
    label: Травма гортани, трахеи или подъязычной кости, ожог дыхательных путей без нарушения функции
    note: Операцией считают бронхоскопию и трахеостомию.
    items: [{percent: 5}]
  - number: 32
    label: Последствия травмы гортани или трахеи
    items:
      - {letter: а, percent: 10, months: 3, label: "осиплость, потеря голоса или трахеостома от 3 месяцев"}
      - {letter: б, percent: 20, months: 6, label: "потеря голоса или трахеостома от 6 месяцев"}
  - number: 33
    label: Травма сердца или магистральных сосудов без недостаточности
    items: [{percent: 25}]
  - number: 34
    label: Недостаточность после травмы сердца или магистральных сосудов
    note: Если степень не названа, берут подпункт «а».
    items:
      - {letter: а, percent: 10, months: 3, label: "I степень"}
      - {letter: б, percent: 25, months: 3, label: "II–III степень"}
  - number: 35
    label: Травма крупных сосудов конечности без нарушения кровотока
    items:
      - {letter: а, percent: 10, label: "плечо, бедро"}
      - {letter: б, percent: 5, label: "предплечье, голень"}
  - number: 36
    label: Недостаточность после травмы крупных сосудов конечности
    items: [{percent: 20, months: 3}]
  - number: 37
    label: Перелом челюсти или скулы, вывих челюсти
    note: Перелом при лечении зубов учитывают; перелом альвеолярного отростка при потере зубов — нет.
    items:
      - {letter: а, percent: 5, label: "одна кость или вывих"}
      - {letter: б, percent: 10, label: "несколько костей или двойной перелом"}
  - number: 38
    label: Привычный вывих челюсти
    note: >-
      Должен возникнуть в течение года после травмы, полученной в срок страхования. Рецидивы не оплачивают.
    items: [{percent: 10}]
  - number: 39
    label: Потеря челюсти
    items:
      - {letter: а, percent: 40, label: "часть, кроме альвеолярного отростка"}
      - {letter: б, percent: 80, label: "вся"}
  - number: 40
    label: Рубцы на языке или во рту
    items: [{percent: 3}]
  - number: 41
    label: Потеря языка
    items:
      - {letter: а, percent: 10, label: "кончик"}
      - {letter: б, percent: 15, label: "передняя треть"}
      - {letter: в, percent: 30, label: "до средней трети"}
      - {letter: г, percent: 60, label: "до корня или весь"}
  - number: 42
    label: Травма зубов
    note: >-
      Если за зуб раньше платили по подпункту «а», ту выплату вычитают. У несъёмных протезов считают только
      опорные зубы, съёмные не оплачивают. Молочные зубы считают у детей до 5 лет. За удаление
      реплантированного зуба повторно не платят.
    items:
      - {letter: а, percent: 3, label: "скол, перелом или вывих"}
      - {letter: б, percent: 5, label: "потерян 1 зуб"}
      - {letter: в, percent: 10, label: "потеряны 2–3 зуба"}
      - {letter: г, percent: 15, label: "потеряны 4–6 зубов"}
      - {letter: д, percent: 20, label: "потеряны 7–9 зубов"}
      - {letter: е, percent: 25, label: "потеряны 10 зубов и больше"}
  - number: 43
    label: >-
      Травма глотки, пищевода, желудка или кишечника без нарушения функции, эзофагогастроскопия из-за неё
    items: [{percent: 5}]
  - number: 44
    label: Последствия травмы пищевода
    note: Прежнюю выплату по ст. 43 за ту же травму вычитают.
    items:
      - {letter: а, percent: 40, months: 6, label: "сужение"}
      - {letter: б, percent: 100, months: 6, label: "непроходимость с гастростомой или пластика"}
  - number: 45
    label: Последствия травмы или отравления органов пищеварения
    items:
      - {letter: а, percent: 5, months: 3, adds: true, label: "воспаление"}
      - {letter: б, percent: 15, months: 3, adds: true, label: "рубцовое сужение"}
      - {letter: в, percent: 25, months: 3, adds: true, label: "спаечная болезнь или операция из-за спаек"}
      - {letter: г, percent: 50, months: 6, adds: true, label: "свищ"}
      - {letter: д, percent: 100, months: 6, adds: true, label: "колостома"}
  - number: 46
    label: Грыжа на месте травмы живота, диафрагмы или операции после неё
    note: Грыжи от подъёма тяжестей не оплачивают.
    items: [{percent: 10}]
  - number: 47
    label: Травма или отравление печени
    items:
      - {letter: а, percent: 5, label: "подкапсульный разрыв без операции, гепатит, гепатоз"}
      - {letter: б, percent: 10, label: "недостаточность"}
  - number: 48
    label: Операция на печени или желчном пузыре после травмы
    items:
      - {letter: а, percent: 15, label: "ушита печень или удалён пузырь"}
      - {letter: б, percent: 20, label: "ушита печень и удалён пузырь"}
      - {letter: в, percent: 25, label: "удалена часть печени"}
      - {letter: г, percent: 35, label: "удалены часть печени и пузырь"}
  - number: 49
    label: Травма селезёнки
    items:
      - {letter: а, percent: 5, label: "подкапсульный разрыв без операции"}
      - {letter: б, percent: 30, label: "удаление"}
  - number: 50
    label: Последствия травмы желудка, поджелудочной железы, кишечника или брыжейки
    items:
      - {letter: а, percent: 20, adds: true, label: "ложная киста железы"}
      - {letter: б, percent: 30, adds: true, label: "резекция"}
      - {letter: в, percent: 60, adds: true, label: "удаление желудка"}
  - number: 51
    label: Операция при травме живота
    note: >-
      Если одни органы удалены, а другие ушиты, примечание 2 позволяет один раз доплатить по подпункту «в»:
      это решает сотрудник. При травме мочеполовых органов без удаления добавьте ст. 55а.
    items:
      - {letter: а, percent: 5, label: "лапароскопия или прокол"}
      - {letter: б, percent: 10, label: "диагностическая лапаротомия"}
      - {letter: в, percent: 15, label: "лапаротомия, органы повреждены"}
      - {letter: г, percent: 10, label: "повторные лапаротомии"}
  - number: 52
    label: Травма почки
    items:
      - {letter: а, percent: 5, label: "ушиб или подкапсульный разрыв без операции"}
      - {letter: б, percent: 30, label: "удалена часть"}
      - {letter: в, percent: 60, label: "удалена почка"}
  - number: 53
    label: Последствия травмы мочевых органов
    items:
      - {letter: а, percent: 5, months: 3, label: "цистит, уретрит"}
      - {letter: б, percent: 10, label: "острая почечная недостаточность, пиелит"}
      - {letter: в, percent: 15, months: 3, label: "уменьшение пузыря"}
      - {letter: г, percent: 25, months: 3, label: "нефрит, сужение мочевых путей"}
      - {letter: д, percent: 30, months: 3, label: "синдром сдавления, хроническая почечная недостаточность"}
      - {letter: е, percent: 40, months: 3, label: "непроходимость мочевых путей, свищи"}
  - number: 54
    label: Операция при травме мочевых органов
    items:
      - {letter: а, percent: 5, label: "цистостомия"}
      - {letter: б, percent: 10, label: "диагностическая"}
      - {letter: в, percent: 15, label: "органы повреждены"}
      - {letter: г, percent: 10, label: "повторные операции"}
  - number: 55
    label: Травма мочеполовых органов
    items:
      - {letter: а, percent: 5, label: "рана, разрыв, ожог, обморожение"}
      - {letter: б, percent: 50, from_age: {15: 30, 18: 15}, label: "изнасилование"}
  - number: 56
    label: Потеря половых органов
    items:
      - {letter: а, percent: 15, label: "один яичник, труба или яичко"}
      - {letter: б, percent: 30, label: "оба яичника, обе трубы, яички, часть полового члена"}
      - {letter: в, percent: 50, from_age: {40: 30, 50: 15}, label: "матка"}
      - {letter: г, percent: 50, label: "половой член, оба яичка"}
  - number: 57
    label: Рубцы на лице, ушах, шее спереди и сбоку
    note: >-
      Учитывают рубцы, которые отличаются по цвету, втянуты, выступают или стягивают кожу, в том числе после
      операции на костях лица. Новая травма оплачивается заново.
    items:
      - {letter: а, percent: 5, months: 1, label: "от 0,5 до 1 см²"}
      - {letter: б, percent: 5, months: 1, label: "от 1 см² или длиной от 5 см"}
      - {letter: в, percent: 10, months: 1, label: "заметно изменили внешность"}
      - {letter: г, percent: 30, months: 1, label: "резко изменили внешность, обезобразили лицо"}
  - number: 58
    label: Рубцы на теле, конечностях и под волосами
    note: >-
      1 % поверхности тела — площадь ладони с пальцами. Рубцы на месте взятия кожи для пересадки тоже
      учитывают.
    items:
      - {letter: а, percent: 3, months: 1, label: "2–5 см² или длиной от 5 см"}
      - {letter: б, percent: 5, months: 1, label: "от 5 см² до 0,5 % тела"}
      - {letter: в, percent: 10, months: 1, label: "0,5–2 % тела"}
      - {letter: г, percent: 15, months: 1, label: "2–4 % тела"}
      - {letter: д, percent: 20, months: 1, label: "4–6 % тела"}
      - {letter: е, percent: 25, months: 1, label: "6–8 % тела"}
      - {letter: ж, percent: 30, months: 1, label: "8–10 % тела"}
      - {letter: з, percent: 35, months: 1, label: "10–15 % тела"}
      - {letter: и, percent: 40, months: 1, label: "от 15 % тела"}
  - number: 59
    label: Пигментные пятна на теле и конечностях
    items:
      - {letter: а, percent: 3, months: 1, label: "1–2 % тела"}
      - {letter: б, percent: 5, months: 1, label: "2–10 % тела"}
      - {letter: в, percent: 10, months: 1, label: "10–15 % тела"}
      - {letter: г, percent: 15, months: 1, label: "от 15 % тела"}
  - number: 60
    label: Ожоговая болезнь или шок
    items: [{percent: 10}]
  - number: 61
    label: Травма мягких тканей
    items:
      - {letter: а, percent: 3, months: 1, label: "оставшиеся инородные тела"}
      - letter: б
        percent: 3
        months: 1
        label: разрыв или грыжа мышцы, периостит, стойкая гематома от 2 см²
      - {letter: в, percent: 5, months: 1, label: "разрыв сухожилий (не пальцев кисти), взятие трансплантата"}
  - number: 62
    label: Перелом или вывих позвонков, кроме крестца и копчика
    items:
      - {letter: а, percent: 20, label: "один-два"}
      - {letter: б, percent: 30, label: "от трёх до пяти"}
      - {letter: в, percent: 40, label: "шесть и больше"}
  - number: 63
    label: Разрыв связок позвоночника с лечением от 14 дней, подвывих позвонка
    note: Копчик и повторные подвывихи сюда не входят.
    items: [{percent: 5}]
  - number: 64
    label: Перелом поперечных или остистых отростков позвонков
    items: [{percent: 3, each_further: 3}]
  - number: 65
    label: Перелом крестца
    items: [{percent: 10}]
  - number: 66
    label: Травма копчика
    items:
      - {letter: а, percent: 5, label: "подвывих"}
      - {letter: б, percent: 10, label: "вывих"}
      - {letter: в, percent: 15, label: "перелом"}
  - number: 67
    label: Перелом лопатки или ключицы, разрыв сочленений ключицы
    items:
      - {letter: а, percent: 5, label: "одна кость или одно сочленение"}
      - letter: б
        percent: 10
        label: две кости, два сочленения, кость и сочленение, двойной перелом или переломовывих ключицы
      - {letter: в, percent: 15, label: "два сочленения и кость или две кости и сочленение"}
      - {letter: г, percent: 5, months: 6, adds: true, label: "ложный сустав"}
  - number: 68
    label: Травма плечевого сустава
    items:
      - letter: а
        percent: 5
        label: вывих, разрыв сухожилий или капсулы, отрыв фрагмента, перелом впадины лопатки
      - {letter: б, percent: 10, label: "перелом двух костей или перелом лопатки с вывихом"}
      - {letter: в, percent: 15, label: "перелом головки или шейки плеча, переломовывих"}
  - number: 69
    label: Последствия травмы плечевого сустава
    note: >-
      Привычный вывих должен возникнуть в течение 3 лет после первого, полученного в срок страхования.
      Рецидивы не оплачивают.
    items:
      - {letter: а, percent: 15, months: 6, label: "привычный вывих"}
      - {letter: б, percent: 20, months: 6, label: "неподвижность"}
      - {letter: в, percent: 40, months: 6, label: "болтающийся сустав"}
  - number: 70
    label: Перелом плечевой кости
    items:
      - {letter: а, percent: 15, label: "одиночный"}
      - {letter: б, percent: 20, label: "двойной"}
  - number: 71
    label: Ложный сустав плечевой кости
    items: [{percent: 45, months: 9}]
  - number: 72
    label: Ампутация руки
    items:
      - {letter: а, percent: 80, label: "вместе с лопаткой, ключицей или их частью"}
      - {letter: б, percent: 75, label: "на уровне плеча"}
      - {letter: в, percent: 100, label: "единственная рука, на уровне плеча"}
  - number: 73
    label: Травма локтевого сустава
    items:
      - {letter: а, percent: 5, label: "гемартроз, подвывих"}
      - {letter: б, percent: 5, label: "отрыв фрагмента, перелом или вывих одной кости предплечья"}
      - {letter: в, percent: 10, label: "перелом обеих костей или вывих предплечья"}
      - {letter: г, percent: 15, label: "перелом плечевой кости и обеих костей предплечья"}
  - number: 74
    label: Последствия травмы локтевого сустава
    items:
      - {letter: а, percent: 40, months: 6, label: "неподвижность"}
      - {letter: б, percent: 50, months: 6, label: "болтающийся сустав"}
  - number: 75
    label: Перелом предплечья вне суставов
    items:
      - {letter: а, percent: 10, label: "перелом или вывих одной кости"}
      - {letter: б, percent: 15, label: "две кости или двойной перелом"}
  - number: 76
    label: Ложный сустав предплечья
    items:
      - {letter: а, percent: 20, months: 9, label: "одна кость"}
      - {letter: б, percent: 40, months: 9, label: "две кости"}
  - number: 77
    label: Ампутация предплечья
    items:
      - {letter: а, percent: 65, label: "на любом уровне"}
      - {letter: б, percent: 70, label: "по локтевому суставу"}
      - {letter: в, percent: 100, label: "единственная рука"}
  - number: 78
    label: Травма лучезапястного сустава
    note: >-
      Перелом лучевой кости в типичном месте вместе с шиловидным отростком локтевой, как и перелом двух
      шиловидных отростков, — подпункт «а».
    items:
      - letter: а
        percent: 5
        label: перелом одной кости, отрыв отростка или фрагмента, вывих головки локтевой кости
      - {letter: б, percent: 10, label: "перелом обеих костей предплечья"}
      - {letter: в, percent: 15, label: "перилунарный вывих"}
  - number: 79
    label: Неподвижность лучезапястного сустава
    items: [{percent: 15, months: 6}]
  - number: 80
    label: Перелом или вывих костей запястья и пясти одной кисти
    items:
      - {letter: а, percent: 5, label: "одна кость, не ладьевидная"}
      - {letter: б, percent: 10, label: "две кости и больше, без ладьевидной"}
      - {letter: в, percent: 10, adds: true, label: "ладьевидная кость"}
      - {letter: г, percent: 15, label: "вывих или переломовывих кисти"}
  - number: 81
    label: Последствия травмы кисти
    items:
      - {letter: а, percent: 10, months: 6, label: "ложный сустав"}
      - {letter: б, percent: 65, label: "потеря всех пальцев или кисти"}
      - {letter: в, percent: 100, label: "потеря единственной кисти"}
  - number: 82
    label: Травма большого пальца руки
    note: Паронихию не оплачивают.
    items:
      - {letter: а, percent: 3, label: "отрыв ногтя"}
      - {letter: б, percent: 3, label: "сухожилие разгибателя"}
      - letter: в
        percent: 5
        label: перелом, вывих, рубцовая деформация, сухожилие сгибателя, глубокий панариций
  - number: 83
    label: Неподвижность большого пальца руки
    items:
      - {letter: а, percent: 10, months: 6, label: "один сустав"}
      - {letter: б, percent: 15, months: 6, label: "два сустава"}
  - number: 84
    label: Ампутация большого пальца руки
    items:
      - {letter: а, percent: 10, label: "повторная, на той же фаланге"}
      - {letter: б, percent: 10, label: "по ногтевой фаланге"}
      - {letter: в, percent: 15, label: "вся ногтевая фаланга"}
      - {letter: г, percent: 20, label: "весь палец"}
      - {letter: д, percent: 25, label: "с пястной костью или её частью"}
  - number: 85
    label: Травма пальца руки, кроме большого
    per_finger: true
    note: >-
      Паронихию не оплачивают. Каждая запись — отдельный палец; по одному пальцу указывайте самое тяжёлое
      повреждение. За пальцы одной кисти за весь срок договора платят не больше 65 %.
    items:
      - {letter: а, percent: 3, each_further: 3, label: "отрыв ногтя"}
      - {letter: б, percent: 3, each_further: 3, label: "сухожилие разгибателя"}
      - letter: в
        percent: 5
        each_further: 5
        label: перелом, вывих, рубцовая деформация, сухожилие сгибателя, глубокий панариций
  - number: 86
    label: Неподвижность пальца руки, кроме большого
    per_finger: true
    note: >-
      Каждая запись — отдельный палец; по одному пальцу указывайте самое тяжёлое повреждение. За пальцы одной
      кисти за весь срок договора платят не больше 65 %.
    items:
      - {letter: а, percent: 5, each_further: 5, months: 6, label: "один сустав"}
      - {letter: б, percent: 10, each_further: 10, months: 6, label: "два-три сустава"}
  - number: 87
    label: Ампутация пальца руки, кроме большого
    per_finger: true
    note: >-
      Каждая запись — отдельный палец; по одному пальцу указывайте самое тяжёлое повреждение. За пальцы одной
      кисти за весь срок договора платят не больше 65 %.
    items:
      - {letter: а, percent: 3, each_further: 3, label: "повторная, на той же фаланге"}
      - {letter: б, percent: 5, each_further: 5, label: "ногтевая фаланга"}
      - {letter: в, percent: 10, each_further: 10, label: "по средней фаланге, две фаланги"}
      - {letter: г, percent: 15, each_further: 15, label: "весь палец"}
      - {letter: д, percent: 20, each_further: 20, label: "с пястной костью или её частью"}
  - number: 88
    label: Травма таза
    items:
      - {letter: а, percent: 10, label: "перелом одной кости"}
      - {letter: б, percent: 15, label: "две кости, двойной перелом или разрыв сочленения"}
      - {letter: в, percent: 20, label: "три кости и больше или два-три сочленения"}
  - number: 89
    label: Неподвижность тазобедренных суставов после травмы таза
    items:
      - {letter: а, percent: 20, months: 6, label: "один сустав"}
      - {letter: б, percent: 40, months: 6, label: "оба"}
  - number: 90
    label: Травма тазобедренного сустава
    items:
      - {letter: а, percent: 5, label: "отрыв фрагмента кости"}
      - {letter: б, percent: 10, label: "отрыв вертела"}
      - {letter: в, percent: 15, label: "вывих бедра"}
      - {letter: г, percent: 20, label: "перелом головки, шейки или верхнего метафиза бедра"}
  - number: 91
    label: Последствия травмы тазобедренного сустава
    items:
      - {letter: а, percent: 20, label: "неподвижность"}
      - {letter: б, percent: 30, months: 9, label: "ложный сустав шейки бедра"}
      - {letter: в, percent: 40, label: "эндопротез"}
      - {letter: г, percent: 45, label: "болтающийся сустав"}
  - number: 92
    label: Перелом бедра вне суставов
    items:
      - {letter: а, percent: 25, label: "одиночный"}
      - {letter: б, percent: 30, label: "двойной"}
  - number: 93
    label: Ложный сустав бедра
    items: [{percent: 30, months: 9}]
  - number: 94
    label: Ампутация на уровне бедра
    items:
      - {letter: а, percent: 70, label: "одна нога"}
      - {letter: б, percent: 100, label: "единственная нога"}
  - number: 95
    label: Травма коленного сустава
    items:
      - {letter: а, percent: 5, label: "гемартроз"}
      - letter: б
        percent: 10
        label: отрыв фрагмента, перелом надмыщелка или головки малоберцовой кости, травма мениска
      - letter: в
        percent: 15
        label: >-
          перелом надколенника, мыщелков, межмыщелкового возвышения или верхнего метафиза большеберцовой кости
      - letter: г
        percent: 15
        label: перелом верхнего метафиза большеберцовой кости и головки малоберцовой
      - {letter: д, percent: 25, label: "перелом мыщелков бедра, вывих голени"}
      - {letter: е, percent: 25, label: "перелом нижнего метафиза бедра"}
      - {letter: ж, percent: 35, label: "перелом нижнего конца бедра и верхнего конца костей голени"}
  - number: 96
    label: Последствия травмы коленного сустава
    items:
      - {letter: а, percent: 25, label: "неподвижность"}
      - {letter: б, percent: 45, label: "болтающийся сустав"}
      - {letter: в, percent: 40, label: "эндопротез"}
  - number: 97
    label: Перелом голени вне суставов
    note: >-
      Малоберцовая кость — в верхней и средней трети, большеберцовая — по всему диафизу. Внутрисуставные
      переломы идут по статьям о суставах.
    items:
      - {letter: а, percent: 5, label: "малоберцовая кость, отрыв фрагментов"}
      - {letter: б, percent: 15, label: "большеберцовая кость или двойной перелом малоберцовой"}
      - {letter: в, percent: 20, label: "обе кости или двойной перелом большеберцовой"}
  - number: 98
    label: Ложный сустав голени
    items:
      - {letter: а, percent: 10, months: 9, label: "малоберцовая кость"}
      - {letter: б, percent: 30, months: 9, label: "большеберцовая кость"}
      - {letter: в, percent: 40, months: 9, label: "обе кости"}
  - number: 99
    label: Ампутация голени
    items:
      - {letter: а, percent: 60, label: "на уровне голени"}
      - {letter: б, percent: 70, label: "по коленному суставу"}
      - {letter: в, percent: 100, label: "единственная нога"}
  - number: 100
    label: Травма голеностопного сустава
    items:
      - {letter: а, percent: 5, label: "перелом одной лодыжки или разрыв синдесмоза"}
      - {letter: б, percent: 10, label: "две лодыжки или одна с краем большеберцовой кости"}
      - {letter: в, percent: 15, label: "обе лодыжки с краем большеберцовой кости"}
      - letter: доп
        percent: 5
        adds: true
        supplement: true
        label: надбавка за перелом с разрывом синдесмоза или вывихом стопы
  - number: 101
    label: Последствия травмы голеностопного сустава
    items:
      - {letter: а, percent: 20, label: "неподвижность"}
      - {letter: б, percent: 40, label: "болтающийся сустав"}
      - {letter: в, percent: 50, label: "вычленение в суставе"}
  - number: 102
    label: Травма ахиллова сухожилия
    by_treatment: [а, б]
    note: Два значения напечатаны без пояснений; меньшее отнесено к лечению без операции.
    items:
      - {letter: а, percent: 5, label: "без операции"}
      - {letter: б, percent: 15, label: "с операцией"}
  - number: 103
    label: Перелом или вывих костей стопы
    items:
      - {letter: а, percent: 5, label: "одна кость, не пяточная и не таранная"}
      - {letter: б, percent: 10, label: "две кости или перелом таранной"}
      - letter: в
        percent: 15
        label: три кости и больше, перелом пяточной, подтаранный вывих, вывих в суставе Шопара или Лисфранка
  - number: 104
    label: Последствия травмы стопы
    items:
      - letter: а
        percent: 5
        months: 6
        label: ложный сустав одной-двух костей, не пяточной и не таранной
      - letter: б
        percent: 15
        months: 6
        label: ложный сустав трёх костей и больше, таранной или пяточной
      - letter: в
        percent: 20
        months: 6
        label: артродез подтаранного сустава, сустава Шопара или Лисфранка
      - {letter: г, percent: 30, label: "ампутация всех пальцев"}
      - {letter: д, percent: 40, label: "ампутация по плюсне или предплюсне"}
      - {letter: е, percent: 50, label: "потеря стопы"}
  - number: 105
    label: Перелом, вывих или травма сухожилий пальцев ноги
    items:
      - {letter: а, percent: 3, label: "один палец"}
      - {letter: б, percent: 5, label: "два-три"}
      - {letter: в, percent: 10, label: "четыре-пять"}
  - number: 106
    label: Ампутация пальцев ноги
    items:
      - {letter: а, percent: 5, label: "большой палец, по ногтевой фаланге или её суставу"}
      - {letter: б, percent: 10, label: "большой палец, по основной фаланге или целиком"}
      - {letter: в, percent: 5, label: "один-два других пальца, по ногтевой или средней фаланге"}
      - {letter: г, percent: 10, label: "один-два других пальца, по основной фаланге или целиком"}
      - {letter: д, percent: 15, label: "три-четыре других пальца, по ногтевой или средней фаланге"}
      - {letter: е, percent: 20, label: "три-четыре других пальца, по основной фаланге или целиком"}
      - letter: доп
        percent: 5
        adds: true
        supplement: true
        label: надбавка за ампутацию с плюсневой костью или её частью
  - number: 107
    label: Осложнения травмы
    note: >-
      Подпункт «б» — после травмы опорно-двигательного аппарата, но не крупных сосудов и нервов. Нагноения
      пальцев ног не оплачивают.
    items:
      - {letter: а, percent: 5, label: "лигатурные свищи"}
      - {letter: б, percent: 10, label: "лимфостаз, тромбофлебит, нарушение питания тканей"}
      - {letter: в, percent: 20, label: "остеомиелит"}
  - number: 108
    label: Шок из-за травмы
    items: [{percent: 5}]
  - number: 109
    label: >-
      Отравление, удушье, клещевой или прививочный энцефалит, удар током, ядовитый укус, столбняк, ботулизм
    items:
      - {letter: а, percent: 5, label: "в больнице 6–10 дней"}
      - {letter: б, percent: 10, label: "в больнице 11–20 дней"}
      - {letter: в, percent: 15, label: "в больнице больше 20 дней"}
  - number: 110
    label: Другая травма с непрерывным лечением от 10 дней
    note: "Применяют не чаще раза в страховой год: проверьте прежние выплаты."
    items: [{percent: 1}]
