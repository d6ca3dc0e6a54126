from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="CalendarYear",
            fields=[
                (
                    "year",
                    models.PositiveSmallIntegerField(primary_key=True, serialize=False, verbose_name="год"),
                ),
                ("days_off", models.JSONField(verbose_name="нерабочие дни")),
            ],
            options={
                "verbose_name": "производственный календарь",
                "verbose_name_plural": "производственный календарь",
            },
        ),
        migrations.CreateModel(
            name="Feed",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "next_try_at",
                    models.DateTimeField(db_index=True, null=True, verbose_name="следующая попытка"),
                ),
                ("tries", models.PositiveIntegerField(default=0, verbose_name="попыток")),
                ("last_error", models.CharField(blank=True, max_length=300, verbose_name="последняя ошибка")),
                (
                    "source",
                    models.CharField(
                        choices=[
                            ("rates", "курс Банка России"),
                            ("key_rate", "ключевая ставка"),
                            ("prices", "цены Московской биржи"),
                            ("calendar", "производственный календарь"),
                        ],
                        max_length=12,
                        verbose_name="что загружается",
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=64, verbose_name="актив или валюта")),
                ("ticker", models.CharField(blank=True, max_length=40, verbose_name="код на бирже")),
                (
                    "board",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("shares/TQBR", "акции (TQBR)"),
                            ("shares/TQTF", "паи фондов (TQTF)"),
                            ("index/SNDX", "индексы (SNDX)"),
                        ],
                        max_length=20,
                        verbose_name="режим торгов",
                    ),
                ),
                (
                    "close",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("CLOSE", "цена последней сделки (CLOSE)"),
                            ("LEGALCLOSEPRICE", "официальная цена закрытия (LEGALCLOSEPRICE)"),
                        ],
                        max_length=20,
                        verbose_name="цена закрытия",
                    ),
                ),
                ("since", models.DateField(verbose_name="история с")),
                ("fetched_through", models.DateField(null=True, verbose_name="загружено по")),
                ("fetched_at", models.DateTimeField(null=True, verbose_name="последняя удачная загрузка")),
            ],
            options={
                "verbose_name": "автозагрузка",
                "verbose_name_plural": "автозагрузка",
                "constraints": [models.UniqueConstraint(fields=("source", "name"), name="one_feed_per_name")],
            },
        ),
        migrations.CreateModel(
            name="StoredSeries",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("prices", "цена закрытия"),
                            ("highs", "максимум дня"),
                            ("lows", "минимум дня"),
                            ("dividends", "дивиденд"),
                            ("rates", "курс валюты"),
                            ("key_rate", "ключевая ставка"),
                        ],
                        max_length=12,
                        verbose_name="вид",
                    ),
                ),
                ("name", models.CharField(max_length=64, verbose_name="актив или валюта")),
                ("packed_values", models.TextField(default="")),
                ("packed_complete", models.TextField(default="")),
                ("packed_holes", models.TextField(default="")),
                ("known_through", models.DateField(null=True, verbose_name="известно по")),
                ("updated_at", models.DateTimeField(verbose_name="обновлено")),
            ],
            options={
                "verbose_name": "ряд значений",
                "verbose_name_plural": "курсы, цены и ключевая ставка",
                "permissions": [("load_market_data", "Загружать и исправлять рыночные данные")],
                "constraints": [
                    models.UniqueConstraint(fields=("name", "kind"), name="one_series_per_name_and_kind")
                ],
            },
        ),
    ]
