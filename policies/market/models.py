from datetime import date
from decimal import Decimal

from django.db import models

from policies.market.series import Span, unpack_spans, unpack_values
from portal.core.leases import Leased


class Kind(models.TextChoices):
    """The values are the names of `Market`'s tables, but for the key rate."""

    PRICE = "prices", "цена закрытия"
    HIGH = "highs", "максимум дня"
    LOW = "lows", "минимум дня"
    DIVIDEND = "dividends", "дивиденд"
    RATE = "rates", "курс валюты"
    KEY_RATE = "key_rate", "ключевая ставка"


class StoredSeries(models.Model):
    """A whole series in one row, so that years of daily values cost a page one short read.

    It is text, because SQLite would keep a decimal as a float. Write it through `services.series_update`.
    """

    kind = models.CharField("вид", max_length=12, choices=Kind)
    name = models.CharField("актив или валюта", max_length=64)
    packed_values = models.TextField(default="")
    # Periods in which, by a source's word, there are no values but those stored.
    packed_complete = models.TextField(default="")
    # Worked out from the two above and the calendar.
    packed_holes = models.TextField(default="")
    known_through = models.DateField("известно по", null=True)
    updated_at = models.DateTimeField("обновлено")

    class Meta:
        verbose_name = "ряд значений"
        verbose_name_plural = "курсы, цены и ключевая ставка"
        permissions = [("load_market_data", "Загружать и исправлять рыночные данные")]
        constraints = [models.UniqueConstraint(fields=["name", "kind"], name="one_series_per_name_and_kind")]

    def __str__(self) -> str:
        return "Ключевая ставка" if self.kind == Kind.KEY_RATE else f"{self.name}, {self.get_kind_display()}"

    @property
    def values(self) -> dict[date, Decimal]:
        return unpack_values(self.packed_values)

    @property
    def complete(self) -> list[Span]:
        return unpack_spans(self.packed_complete)

    @property
    def holes(self) -> list[Span]:
        return unpack_spans(self.packed_holes)


class CalendarYear(models.Model):
    """A year of the production calendar that replaces the built-in one."""

    year = models.PositiveSmallIntegerField("год", primary_key=True)
    days_off = models.JSONField("нерабочие дни")

    class Meta:
        verbose_name = "производственный календарь"
        verbose_name_plural = "производственный календарь"

    def __str__(self) -> str:
        return f"{self.year} год"


class Feed(Leased):
    """Something to fetch, again and again. With no `next_try_at` it is stopped."""

    class Source(models.TextChoices):
        RATES = "rates", "курс Банка России"
        KEY_RATE = "key_rate", "ключевая ставка"
        PRICES = "prices", "цены Московской биржи"
        CALENDAR = "calendar", "производственный календарь"

    class Board(models.TextChoices):
        SHARES = "shares/TQBR", "акции (TQBR)"
        FUNDS = "shares/TQTF", "паи фондов (TQTF)"
        INDICES = "index/SNDX", "индексы (SNDX)"

    class Close(models.TextChoices):
        LAST_TRADE = "CLOSE", "цена последней сделки (CLOSE)"
        OFFICIAL = "LEGALCLOSEPRICE", "официальная цена закрытия (LEGALCLOSEPRICE)"

    source = models.CharField("что загружается", max_length=12, choices=Source)
    name = models.CharField("актив или валюта", max_length=64, blank=True)
    ticker = models.CharField("код на бирже", max_length=40, blank=True)
    board = models.CharField("режим торгов", max_length=20, choices=Board, blank=True)
    close = models.CharField("цена закрытия", max_length=20, choices=Close, blank=True)
    since = models.DateField("история с")
    fetched_through = models.DateField("загружено по", null=True)
    fetched_at = models.DateTimeField("последняя удачная загрузка", null=True)

    class Meta:
        verbose_name = "автозагрузка"
        verbose_name_plural = "автозагрузка"
        constraints = [models.UniqueConstraint(fields=["source", "name"], name="one_feed_per_name")]

    def __str__(self) -> str:
        return f"{self.name}: {self.get_source_display()}" if self.name else self.get_source_display()
