# The injury table of endowment conditions No. 2, in per cent of the sum insured. The labels are ours.
# Within an article only the worst item is paid, unless an item `adds`; different articles add up.
# We read that note to article 3 as a rule for the whole table.
# The odd lettering of articles 3 and 10 is the book's. This edition pays nothing extra for surgery.
cited_as: таблицы выплат при травмах № 2
note: "Выплата за травму органа не может быть больше выплаты за его потерю: это проверяет сотрудник."

exclusions:
  - {by: [1б, 1в], excludes: [4, 11], why: входит в выплату за перелом основания черепа}
  - by: [38, 43, 49, 58, 63, 67, 69]
    excludes: [25]
    why: рубцы после операции входят в выплату за ампутацию
  # Shock is no injury to an organ.
  - {by_any_but: [26, 70, 71, 72], excludes: [71], why: платят за повреждённый орган}

highest_only:
  - [28, 29, 30]

caps:
  - {articles: [24, 25], percent: 40}

fallback: {article: 72, minimum: 500.00}

burns:
  clause: дополнение 1 к таблице выплат при травмах № 2
  degrees: [II, IIIА, IIIБ, IV]
  unpaid_degrees: [I]
  smallest_area: 5
  smallest_area_pays: false
  bands:
    - {up_to: 10, percents: [5, 10, 15, 20]}
    - {up_to: 20, percents: [10, 15, 20, 30]}
    - {up_to: 30, percents: [15, 20, 40, 45]}
    - {up_to: 40, percents: [20, 25, 70, 75]}
    - {up_to: 50, percents: [25, 35, 85, 90]}
    - {up_to: 60, percents: [30, 45, 95, 95]}
    - {up_to: 70, percents: [35, 60, 100, 100]}
    - {up_to: 80, percents: [55, 70, 100, 100]}
    - {up_to: 90, percents: [70, 80, 100, 100]}
    - {up_to: 100, percents: [90, 95, 100, 100]}

sight:
  clause: дополнение 2 к таблице выплат при травмах № 2
  note: >-
    Оценивают без очков и линз, после лечения и не раньше чем через 3 месяца. Если прежняя острота неизвестна,
    берут остроту здорового глаза; если он видит хуже или пострадали оба — 1,0.
  percents:
    1.0: {0.6: 3, 0.5: 5, 0.4: 5, 0.3: 10, 0.2: 15, 0.1: 25, <0.1: 35, 0.0: 50}
    0.9: {0.6: 3, 0.5: 5, 0.4: 5, 0.3: 10, 0.2: 15, 0.1: 25, <0.1: 35, 0.0: 50}
    0.8: {0.5: 3, 0.4: 5, 0.3: 10, 0.2: 15, 0.1: 25, <0.1: 35, 0.0: 50}
    0.7: {0.4: 3, 0.3: 5, 0.2: 10, 0.1: 15, <0.1: 25, 0.0: 35}
    0.6: {0.3: 3, 0.2: 5, 0.1: 5, <0.1: 10, 0.0: 15}
    0.5: {0.2: 3, 0.1: 5, <0.1: 10, 0.0: 15}
    0.4: {0.2: 3, 0.1: 5, <0.1: 10, 0.0: 15}
    0.3: {0.1: 3, <0.1: 5, 0.0: 10}
    0.2: {<0.1: 5, 0.0: 10}
    0.1: {<0.1: 5, 0.0: 10}
    <0.1: {0.0: 10}

articles:
  - number: 1
    label: Перелом черепа
    items:
      - {percent: 3, label: "наружная пластинка свода"}
      - {letter: а, percent: 10, label: "свод"}
      - {letter: б, percent: 15, label: "основание"}
      - {letter: в, percent: 20, label: "свод и основание"}
  - number: 2
    label: Внутричерепная гематома
    items:
      - {letter: а, percent: 5, label: "эпидуральная"}
      - {letter: б, percent: 10, label: "субдуральная или внутримозговая"}
      - {letter: в, percent: 15, label: "обе сразу"}
  - number: 3
    label: Травма головного мозга
    items:
      - {letter: е, percent: 2, label: "сотрясение, в больнице больше 7 дней"}
      - {letter: ж, percent: 5, label: "ушиб, субарахноидальное кровоизлияние"}
  - number: 4
    label: Периферическая травма черепных нервов
    items: [{percent: 10}]
  - number: 5
    label: Травма спинного мозга или конского хвоста
    items:
      - {letter: а, percent: 20, label: "сдавление, кровоизлияние, полиомиелит"}
      - {letter: б, percent: 40, label: "частичный разрыв"}
      - {letter: в, percent: 80, label: "полный разрыв"}
  - number: 6
    label: Проникающая рана глаза без потери зрения, ожог II–III степени, гемофтальм
    items: [{percent: 3}]
  - number: 7
    label: Полная слепота на оба глаза или на единственный глаз
    note: Острота зрения до травмы — не ниже 0,01.
    items: [{percent: 100}]
  - number: 8
    label: Перелом глазницы
    items: [{percent: 5}]
  - number: 9
    label: Потеря ушной раковины
    items:
      - {letter: а, percent: 3, label: "до половины"}
      - {letter: б, percent: 5, label: "больше половины"}
  - number: 10
    label: Потеря слуха на одно ухо
    items:
      - {letter: б, percent: 10, label: "шёпот слышен ближе 1 м"}
      - {letter: в, percent: 15, label: "глухота"}
  - number: 11
    label: Разрыв барабанной перепонки без потери слуха
    items: [{percent: 3}]
  - number: 12
    label: Перелом носа
    note: Деформацию носа оплачивают дополнительно по ст. 24, если для неё есть основания.
    items: [{percent: 3}]
  - number: 13
    label: Перелом грудины
    items: [{percent: 5}]
  - number: 14
    label: Перелом рёбер
    note: >-
      Учитывают и перелом хряща, и переломы при реанимации. Если справки расходятся, берут большее число
      рёбер.
    items: [{percent: 2, each_further: 1}]
  - number: 15
    label: Проникающая рана груди и операции на ней
    items:
      - {letter: а, percent: 3, label: "ранение без повреждения органов, торакоскопия или прокол"}
      - {letter: б, percent: 5, label: "торакотомия, органы целы"}
      - {letter: в, percent: 10, label: "торакотомия, органы повреждены"}
      - {letter: г, percent: 5, label: "повторные торакотомии"}
  - number: 16
    label: Перелом челюсти или скулы, вывих челюсти
    note: >-
      Перелом при лечении зубов учитывают; перелом альвеолярного отростка при потере зубов — нет. Травмы зубов
      не оплачивают.
    items:
      - {letter: а, percent: 3, label: "одна кость или вывих"}
      - {letter: б, percent: 5, label: "несколько костей или двойной перелом"}
  - number: 17
    label: Потеря челюсти
    items:
      - {letter: а, percent: 20, label: "часть, кроме альвеолярного отростка"}
      - {letter: б, percent: 40, label: "вся"}
  - number: 18
    label: Потеря языка
    items:
      - {letter: а, percent: 5, label: "кончик"}
      - {letter: б, percent: 10, label: "передняя треть"}
      - {letter: в, percent: 25, label: "до средней трети"}
      - {letter: г, percent: 60, label: "до корня или весь"}
  - number: 19
    label: Последствия травмы пищевода
    items:
      - {letter: а, percent: 35, label: "сужение"}
      - {letter: б, percent: 80, months: 6, label: "непроходимость с гастростомой или пластика"}
  - number: 20
    label: Последствия травмы или отравления органов пищеварения
    items:
      - {letter: а, percent: 10, adds: true, label: "удаление селезёнки"}
      - {letter: б, percent: 15, months: 3, adds: true, label: "рубцовое сужение"}
      - {letter: в, percent: 30, months: 3, adds: true, label: "свищ"}
      - {letter: г, percent: 80, adds: true, label: "колостома"}
  - number: 21
    label: Травма почки
    items:
      - {letter: а, percent: 2, label: "ушиб или подкапсульный разрыв без операции"}
      - {letter: б, percent: 20, label: "удалена часть"}
      - {letter: в, percent: 45, label: "удалена почка"}
  - number: 22
    label: Последствия травмы мочевых органов
    items:
      - {letter: а, percent: 5, months: 3, label: "уменьшение пузыря"}
      - {letter: б, percent: 20, months: 3, label: "сужение мочевых путей"}
      - {letter: в, percent: 30, months: 3, label: "непроходимость мочевых путей, свищи"}
  - number: 23
    label: Изнасилование
    items: [{percent: 50, from_age: {15: 30, 18: 15}}]
  - number: 24
    label: Рубцы на лице, ушах, шее спереди и сбоку
    note: >-
      Учитывают рубцы, которые отличаются по цвету, втянуты, выступают или стягивают кожу, в том числе после
      операции на костях лица. Новая травма оплачивается заново.
    items:
      - {letter: а, percent: 2, months: 1, label: "от 0,5 до 1 см²"}
      - {letter: б, percent: 3, months: 1, label: "от 1 см² или длиной от 5 см"}
      - {letter: в, percent: 10, months: 1, label: "заметно изменили внешность"}
      - {letter: г, percent: 15, months: 1, label: "резко изменили внешность, обезобразили лицо"}
  - number: 25
    label: Рубцы на теле, конечностях и под волосами
    note: >-
      1 % поверхности тела — площадь ладони с пальцами. Рубцы на месте взятия кожи для пересадки тоже
      учитывают.
    items:
      - {letter: а, percent: 2, months: 1, label: "2–5 см² или длиной от 5 см"}
      - {letter: б, percent: 3, months: 1, label: "от 5 см² до 0,5 % тела"}
      - {letter: в, percent: 5, months: 1, label: "0,5–2 % тела"}
      - {letter: г, percent: 7, months: 1, label: "2–4 % тела"}
      - {letter: д, percent: 10, months: 1, label: "4–10 % тела"}
      - {letter: е, percent: 15, months: 1, label: "10–15 % тела"}
      - {letter: ж, percent: 20, months: 1, label: "от 15 % тела"}
  - number: 26
    label: Ожоговая болезнь или шок
    items: [{percent: 5}]
  - number: 27
    label: Травма мягких тканей
    items:
      - {letter: а, percent: 3, months: 1, label: "оставшиеся инородные тела"}
      - letter: б
        percent: 3
        months: 1
        label: разрыв или грыжа мышцы, периостит, стойкая гематома от 2 см²
      - {letter: в, percent: 3, months: 1, label: "разрыв сухожилий (не пальцев кисти), взятие трансплантата"}
  - number: 28
    label: Перелом или вывих позвонков, кроме крестца и копчика
    items:
      - {letter: а, percent: 10, label: "один-два"}
      - {letter: б, percent: 15, label: "от трёх до пяти"}
      - {letter: в, percent: 25, label: "шесть и больше"}
  - number: 29
    label: Разрыв связок позвоночника с лечением от 14 дней, подвывих позвонка
    note: Копчик и повторные подвывихи сюда не входят.
    items: [{percent: 3}]
  - number: 30
    label: Перелом поперечных или остистых отростков позвонков
    items: [{percent: 3, each_further: 3}]
  - number: 31
    label: Перелом крестца
    items: [{percent: 10}]
  - number: 32
    label: Травма копчика
    items:
      - {letter: а, percent: 5, label: "вывих"}
      - {letter: б, percent: 10, label: "перелом"}
  - number: 33
    label: Перелом лопатки или ключицы, разрыв сочленений ключицы
    items:
      - {letter: а, percent: 3, label: "одна кость или одно сочленение"}
      - letter: б
        percent: 5
        label: две кости, два сочленения, кость и сочленение, двойной перелом или переломовывих ключицы
      - {letter: в, percent: 10, label: "два сочленения и кость или две кости и сочленение"}
      - {letter: г, percent: 3, months: 6, adds: true, label: "ложный сустав"}
  - number: 34
    label: Травма плечевого сустава
    items:
      - letter: а
        percent: 3
        label: вывих, разрыв сухожилий или капсулы, отрыв фрагмента, перелом впадины лопатки
      - {letter: б, percent: 5, label: "перелом двух костей или перелом лопатки с вывихом"}
      - {letter: в, percent: 5, label: "перелом головки или шейки плеча, переломовывих"}
  - number: 35
    label: Последствия травмы плечевого сустава
    items:
      - {letter: а, percent: 10, months: 6, label: "неподвижность"}
      - {letter: б, percent: 15, months: 6, label: "болтающийся сустав"}
  - number: 36
    label: Перелом плечевой кости вне суставов
    items:
      - {letter: а, percent: 10, label: "одиночный"}
      - {letter: б, percent: 15, label: "двойной или множественный"}
  - number: 37
    label: Ложный сустав плечевой кости
    items: [{percent: 25, months: 9}]
  - number: 38
    label: Ампутация руки
    items:
      - {letter: а, percent: 80, label: "вместе с лопаткой, ключицей или их частью"}
      - {letter: б, percent: 75, label: "на уровне плеча"}
      - {letter: в, percent: 100, label: "единственная рука, на уровне плеча"}
  - number: 39
    label: Травма локтевого сустава
    items:
      - {letter: а, percent: 2, label: "гемартроз, подтверждённый пункцией"}
      - {letter: б, percent: 3, label: "отрыв фрагмента, перелом или вывих одной кости предплечья"}
      - {letter: в, percent: 5, label: "перелом обеих костей или вывих предплечья"}
      - {letter: г, percent: 10, label: "перелом плечевой кости"}
      - {letter: д, percent: 15, label: "перелом плечевой кости и обеих костей предплечья"}
  - number: 40
    label: Последствия травмы локтевого сустава
    items:
      - {letter: а, percent: 10, months: 6, label: "неподвижность"}
      - {letter: б, percent: 15, months: 6, label: "болтающийся сустав"}
  - number: 41
    label: Перелом предплечья вне суставов
    items:
      - {letter: а, percent: 3, label: "перелом или вывих одной кости"}
      - {letter: б, percent: 5, label: "две кости или двойной перелом"}
  - number: 42
    label: Ложный сустав предплечья
    items:
      - {letter: а, percent: 10, months: 9, label: "одна кость"}
      - {letter: б, percent: 25, months: 9, label: "две кости"}
  - number: 43
    label: Ампутация предплечья
    items:
      - {letter: а, percent: 60, label: "на любом уровне"}
      - {letter: б, percent: 70, label: "по локтевому суставу"}
      - {letter: в, percent: 100, label: "единственная рука"}
  - number: 44
    label: Травма лучезапястного сустава
    note: >-
      Перелом лучевой кости в типичном месте вместе с шиловидным отростком локтевой, как и перелом двух
      шиловидных отростков, — подпункт «а».
    items:
      - letter: а
        percent: 3
        label: перелом одной кости, отрыв отростка или фрагмента, вывих головки локтевой кости
      - {letter: б, percent: 5, label: "перелом обеих костей предплечья"}
      - {letter: в, percent: 10, label: "перилунарный вывих"}
  - number: 45
    label: Неподвижность лучезапястного сустава
    items: [{percent: 15, months: 6}]
  - number: 46
    label: Перелом или вывих костей запястья и пясти одной кисти
    items:
      - {letter: а, percent: 3, label: "одна кость, не ладьевидная"}
      - {letter: б, percent: 5, label: "две кости и больше, без ладьевидной"}
      - {letter: в, percent: 5, adds: true, label: "ладьевидная кость"}
      - {letter: г, percent: 10, label: "вывих или переломовывих кисти"}
  - number: 47
    label: Последствия травмы кисти
    items:
      - {letter: а, percent: 5, months: 6, label: "ложный сустав"}
      - {letter: б, percent: 45, label: "потеря всех пальцев или кисти"}
      - {letter: в, percent: 100, label: "потеря единственной кисти"}
  - number: 48
    label: Перелом, вывих, рубцовая деформация или травма сгибателя большого пальца руки
    items: [{percent: 3}]
  - number: 49
    label: Ампутация большого пальца руки
    items:
      - {letter: а, percent: 5, label: "ногтевая фаланга"}
      - {letter: б, percent: 10, label: "весь палец"}
      - {letter: в, percent: 15, label: "с пястной костью или её частью"}
  - number: 50
    label: Перелом, вывих, рубцовая деформация или травма сгибателя пальца руки, кроме большого
    per_finger: true
    note: >-
      Каждая запись — отдельный палец; по одному пальцу указывайте самое тяжёлое повреждение. За пальцы одной
      кисти за весь срок договора платят не больше 50 %.
    items: [{percent: 3, each_further: 3}]
  - number: 51
    label: Ампутация пальца руки, кроме большого
    per_finger: true
    note: >-
      Каждая запись — отдельный палец; по одному пальцу указывайте самое тяжёлое повреждение. За пальцы одной
      кисти за весь срок договора платят не больше 50 %.
    items:
      - {letter: а, percent: 5, each_further: 5, label: "ногтевая фаланга"}
      - {letter: б, percent: 10, each_further: 10, label: "весь палец"}
      - {letter: в, percent: 15, each_further: 15, label: "с пястной костью или её частью"}
  - number: 52
    label: Травма таза
    items:
      - {letter: а, percent: 5, label: "перелом одной кости"}
      - {letter: б, percent: 10, label: "две кости, двойной перелом или разрыв сочленения"}
      - {letter: в, percent: 15, label: "три кости и больше или два-три сочленения"}
  - number: 53
    label: Неподвижность тазобедренных суставов после травмы таза
    items:
      - {letter: а, percent: 15, months: 6, label: "один сустав"}
      - {letter: б, percent: 30, months: 6, label: "оба"}
  - number: 54
    label: Травма тазобедренного сустава
    items:
      - {letter: а, percent: 3, label: "отрыв фрагмента кости"}
      - {letter: б, percent: 5, label: "отрыв вертела"}
      - {letter: в, percent: 5, label: "вывих бедра"}
      - {letter: г, percent: 15, label: "перелом головки, шейки или верхнего метафиза бедра"}
  - number: 55
    label: Последствия травмы тазобедренного сустава
    items:
      - {letter: а, percent: 20, label: "неподвижность"}
      - {letter: б, percent: 30, months: 9, label: "ложный сустав шейки бедра"}
      - {letter: в, percent: 40, label: "эндопротез"}
      - {letter: г, percent: 40, label: "болтающийся сустав"}
  - number: 56
    label: Перелом бедра вне суставов
    items:
      - {letter: а, percent: 15, label: "одиночный"}
      - {letter: б, percent: 25, label: "двойной или множественный"}
  - number: 57
    label: Ложный сустав бедра
    items: [{percent: 30, months: 9}]
  - number: 58
    label: Ампутация на уровне бедра
    items:
      - {letter: а, percent: 70, label: "одна нога"}
      - {letter: б, percent: 100, label: "единственная нога или обе"}
  - number: 59
    label: Травма коленного сустава
    items:
      - {letter: а, percent: 2, label: "гемартроз, подтверждённый пункцией"}
      - letter: б
        percent: 5
        label: отрыв фрагмента, перелом надмыщелка или головки малоберцовой кости, первичный разрыв мениска
      - letter: в
        percent: 10
        label: >-
          перелом надколенника, мыщелков, межмыщелкового возвышения или верхнего метафиза большеберцовой кости
      - letter: г
        percent: 10
        label: перелом верхнего метафиза большеберцовой кости и головки малоберцовой
      - {letter: д, percent: 15, label: "перелом мыщелков бедра, вывих голени"}
      - {letter: е, percent: 15, label: "перелом нижнего метафиза бедра"}
      - {letter: ж, percent: 20, label: "перелом нижнего конца бедра и верхнего конца костей голени"}
  - number: 60
    label: Последствия травмы коленного сустава
    items:
      - {letter: а, percent: 15, label: "неподвижность"}
      - {letter: б, percent: 30, label: "болтающийся сустав"}
      - {letter: в, percent: 30, label: "эндопротез"}
  - number: 61
    label: Перелом голени вне суставов
    note: >-
      Малоберцовая кость — в верхней и средней трети, большеберцовая — по всему диафизу. Внутрисуставные
      переломы идут по статьям о суставах.
    items:
      - {letter: а, percent: 3, label: "малоберцовая кость, отрыв фрагментов"}
      - {letter: б, percent: 5, label: "большеберцовая кость или двойной перелом малоберцовой"}
      - {letter: в, percent: 10, label: "обе кости или двойной перелом большеберцовой"}
  - number: 62
    label: Ложный сустав голени
    items:
      - {letter: а, percent: 3, months: 9, label: "малоберцовая кость"}
      - {letter: б, percent: 10, months: 9, label: "большеберцовая кость"}
      - {letter: в, percent: 15, months: 9, label: "обе кости"}
  - number: 63
    label: Ампутация голени
    items:
      - {letter: а, percent: 60, label: "на уровне голени"}
      - {letter: б, percent: 70, label: "по коленному суставу"}
      - {letter: в, percent: 100, label: "единственная нога"}
  - number: 64
    label: Травма голеностопного сустава
    items:
      - {letter: а, percent: 3, label: "перелом одной лодыжки или разрыв синдесмоза"}
      - {letter: б, percent: 5, label: "две лодыжки или одна с краем большеберцовой кости"}
      - {letter: в, percent: 10, label: "обе лодыжки с краем большеберцовой кости"}
  - number: 65
    label: Травма ахиллова сухожилия с операцией
    items: [{percent: 5}]
  - number: 66
    label: Травма стопы
    items:
      - {letter: а, percent: 3, label: "перелом или вывих одной кости, не пяточной и не таранной"}
      - {letter: б, percent: 5, label: "перелом двух костей или таранной"}
      - letter: в
        percent: 10
        label: >-
          перелом трёх костей и больше или пяточной, подтаранный вывих, вывих в суставе Шопара или Лисфранка
  - number: 67
    label: Ампутация стопы
    items:
      - {letter: а, percent: 15, label: "все пальцы"}
      - {letter: б, percent: 20, label: "по плюсне или предплюсне"}
      - {letter: в, percent: 35, label: "вся стопа"}
  - number: 68
    label: Перелом пальцев ноги
    items:
      - {letter: а, percent: 2, label: "один палец"}
      - {letter: б, percent: 3, label: "два-три"}
      - {letter: в, percent: 5, label: "четыре-пять"}
  - number: 69
    label: Ампутация пальцев ноги
    items:
      - {letter: а, percent: 3, label: "большой палец, по ногтевой фаланге или её суставу"}
      - {letter: б, percent: 5, label: "большой палец, по основной фаланге или целиком"}
      - {letter: в, percent: 3, label: "один-два других пальца, по ногтевой или средней фаланге"}
      - {letter: г, percent: 5, label: "один-два других пальца, по основной фаланге или целиком"}
      - {letter: д, percent: 10, label: "три-четыре других пальца, по ногтевой или средней фаланге"}
      - {letter: е, percent: 15, label: "три-четыре других пальца, по основной фаланге или целиком"}
  - number: 70
    label: Шок из-за травмы
    items: [{percent: 3}]
  - number: 71
    label: >-
      Отравление, удушье, клещевой или прививочный энцефалит, удар током, ядовитый укус, столбняк, ботулизм
    items:
      - {letter: а, percent: 3, label: "в больнице 6–10 дней"}
      - {letter: б, percent: 5, label: "в больнице 11–20 дней"}
      - {letter: в, percent: 10, label: "в больнице больше 20 дней"}
  - number: 72
    label: Другая травма с непрерывным лечением от 10 дней
    note: "Применяют не чаще раза в страховой год: проверьте прежние выплаты."
    items: [{percent: 0.1}]
