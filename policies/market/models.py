from django.db import models


class Quote(models.Model):
    """One value of one series. Kept as text, because SQLite would keep a decimal as a float."""

    class Kind(models.TextChoices):
        PRICE = "prices", "цена закрытия"
        HIGH = "highs", "максимум дня"
        LOW = "lows", "минимум дня"
        DIVIDEND = "dividends", "дивиденд"
        RATE = "rates", "курс валюты"

    kind = models.CharField("вид", max_length=12, choices=Kind)
    name = models.CharField("актив или валюта", max_length=64)
    date = models.DateField("дата")
    value = models.CharField("значение", max_length=40)

    class Meta:
        verbose_name = "котировка"
        verbose_name_plural = "котировки и курсы"
        constraints = [models.UniqueConstraint(fields=["name", "kind", "date"], name="one_quote_per_day")]

    def __str__(self) -> str:
        return f"{self.name}, {self.get_kind_display()} на {self.date:%d.%m.%Y}"


class CalendarYear(models.Model):
    """A year of the production calendar that replaces the built-in one."""

    year = models.PositiveSmallIntegerField("год", primary_key=True)
    days_off = models.JSONField("нерабочие дни")

    class Meta:
        verbose_name = "производственный календарь"
        verbose_name_plural = "производственный календарь"

    def __str__(self) -> str:
        return f"{self.year} год"
