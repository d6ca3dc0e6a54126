"""What staff fill in to load or correct market data."""

import re
from datetime import datetime
from decimal import Decimal
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile

from policies.market import feeds, services
from policies.market.models import Feed, Kind, StoredSeries
from policies.market.reading.batch import Batch
from policies.market.reading.calendar import read_calendar
from policies.market.reading.key_rate import checked_percent, read_key_rate
from policies.market.reading.price_files import read_price_files
from policies.market.reading.prices import checked_prices
from policies.market.reading.rates import read_rates
from policies.market.selectors import key_rates, working_calendar
from policies.market.series import Span
from portal.accounts.models import User
from portal.basics.cells import cell_number
from portal.basics.dates import DAY, moscow_date
from portal.basics.money import format_number
from portal.basics.spelling import format_short_date
from portal.core.admin_lists import ListForm
from portal.core.admin_pages import ActionForm
from portal.core.errors import Refusal
from portal.core.forms import CheckedTextField, DayField, LineField, OneOfField

_LARGEST_FILE_MEGABYTES = 20
_CORRECTIONS_SHOWN = 5


class NumberField(CheckedTextField):
    """Typed by hand, where a comma or a point always starts the fraction."""

    def __init__(self, **kwargs: Any) -> None:
        attrs = {"inputmode": "decimal", "class": "short"}
        super().__init__(check=self.read, empty_value=None, attrs=attrs, **kwargs)

    def read(self, typed: str) -> Decimal:
        return cell_number(typed.replace(".", ","), ",")


class PercentField(NumberField):
    def read(self, typed: str) -> Decimal:
        return super().read(typed.removesuffix("%"))


def _content(upload: "UploadedFile[bytes]") -> bytes:
    if (upload.size or 0) > _LARGEST_FILE_MEGABYTES * 2**20:
        raise Refusal(f"Файл больше {_LARGEST_FILE_MEGABYTES} МБ: разделите его", field="file")
    return bytes(upload.read())


def _in_words(outcome: services.Outcome) -> str:
    corrections = [
        f"{series} на {format_short_date(day)}: было {format_number(old)}, стало {format_number(new)}."
        for series, day, old, new in outcome.corrected[:_CORRECTIONS_SHOWN]
    ]
    counts = (
        f"Добавлено: {outcome.added}, исправлено: {len(outcome.corrected)}, уже было: {outcome.unchanged}."
    )
    return " ".join([counts, *corrections])


def key_rate_note() -> str:
    rates = key_rates()
    since = rates.changes.days[-1]
    return (
        f"Ключевая ставка: {format_number(round(rates.changes.values[since] * 100, 2))} % "
        f"с {format_short_date(since)}; известна по {format_short_date(rates.known_through)}."
    )


class RatesForm(ListForm):
    file = forms.FileField(label="Файл", help_text="XML Банка России: все валюты на день или одна за период.")
    currency = LineField(
        label="Код валюты", required=False, help_text="Только если без него файл не читается."
    )

    def perform(self, *, actor: User, now: datetime) -> str:
        upload = self.cleaned_data["file"]
        batches = read_rates(_content(upload), currency=self.cleaned_data["currency"].upper())
        return _in_words(services.series_update(batches, source=upload.name, actor=actor, now=now))


class PricesForm(ListForm):
    file = forms.FileField(
        label="Файл",
        help_text="Таблица CSV или XLSX со столбцами «Дата», «Актив» и любыми из «Цена закрытия», «Максимум», "
        "«Минимум», «Дивиденд». Или страница истории торгов Московской биржи в JSON.",
    )
    asset = LineField(
        label="Актив", required=False, max_length=64, help_text="Как в договорах, если в файле он не назван."
    )
    mark = OneOfField(
        label="Десятичный знак в таблице",
        required=False,
        choices=[("", "определить по файлу"), (",", "запятая"), (".", "точка")],
    )
    close = OneOfField(label="Цена закрытия в ответе биржи", choices=Feed.Close, initial="CLOSE")

    def perform(self, *, actor: User, now: datetime) -> str:
        given = self.cleaned_data
        batches = read_price_files(
            [(given["file"].name, _content(given["file"]))],
            today=moscow_date(now),
            calendar=working_calendar(),
            asset=given["asset"],
            close=given["close"],
            mark=given["mark"] or None,
        )
        return _in_words(services.series_update(batches, source=given["file"].name, actor=actor, now=now))


class KeyRateForm(ListForm):
    file = forms.FileField(
        label="Файл", required=False, help_text="Таблица со столбцами «Дата» и «Ставка» или XML Банка России."
    )
    since = DayField(label="Или одно изменение: с какого дня", required=False)
    percent = PercentField(label="Новая ставка, % годовых", required=False)
    known_through = DayField(
        label="Других изменений не было по",
        required=False,
        help_text="Если ставка не менялась, достаточно этой даты.",
    )

    def perform(self, *, actor: User, now: datetime) -> str:
        upload, since, percent = (self.cleaned_data[name] for name in ("file", "since", "percent"))
        batch = (
            read_key_rate(_content(upload), today=moscow_date(now)) if upload else Batch(Kind.KEY_RATE, "")
        )
        if (since is None) != (percent is None):
            raise Refusal("Укажите и день, и ставку", field="percent" if since else "since")
        try:
            if since:
                batch.add(since, checked_percent(percent))
        except ValueError as error:
            raise Refusal(str(error), field="percent") from None
        outcome = services.key_rate_update(
            batch,
            known_through=self.cleaned_data["known_through"],
            source=upload.name if upload else "вручную",
            actor=actor,
            now=now,
        )
        return f"{_in_words(outcome)} {key_rate_note()}"


class ValueForm(ListForm):
    kind = OneOfField(label="Что", choices=[one for one in Kind.choices if one[0] != Kind.KEY_RATE])
    name = LineField(label="Актив или код валюты", max_length=64, help_text="Точно как в договорах.")
    day = DayField(label="Дата", help_text="Для курса — день, с которого он действует.")
    value = NumberField(label="Значение", help_text="Курс — в рублях за одну единицу валюты.")
    source = LineField(label="Источник")

    def perform(self, *, actor: User, now: datetime) -> str:
        name, day, value = (self.cleaned_data[key] for key in ("name", "day", "value"))
        kind, today = Kind(self.cleaned_data["kind"]), moscow_date(now)
        if kind == Kind.RATE and not re.fullmatch("[A-Z]{3}", name := name.upper()):
            raise Refusal("Код валюты — три латинские буквы, например USD", field="name")
        if value <= 0:
            raise Refusal("Нужно число больше нуля", field="value")
        try:
            checked_prices({kind: value}, day, today + DAY if kind == Kind.RATE else today)
        except ValueError as error:
            raise Refusal(str(error), field="day") from None
        batch = Batch(kind, name, {day: value})
        return _in_words(
            services.series_update([batch], source=self.cleaned_data["source"], actor=actor, now=now)
        )


class RemovalForm(ActionForm[StoredSeries]):
    first = DayField(label="С какого дня")
    last = DayField(label="По какой день")
    reason = LineField(label="Причина")

    def perform(self, *, actor: User, now: datetime) -> None:
        first, last, reason = self.cleaned_data.values()
        days = [day for day in self.row.values if first <= day <= last]
        services.values_remove(series_id=self.row.pk, days=days, reason=reason, actor=actor, now=now)


class NoTradingForm(RemovalForm):
    reason = LineField(
        label="Откуда это известно", help_text="Для этих дней будет взято последнее прежнее значение."
    )

    def perform(self, *, actor: User, now: datetime) -> None:
        given = self.cleaned_data
        period = Span(given["first"], given["last"])
        services.no_trading_confirm(
            series_id=self.row.pk, period=period, reason=given["reason"], actor=actor, now=now
        )


class CalendarForm(ListForm):
    file = forms.FileField(label="Файл", help_text="XML одного года в формате xmlcalendar.ru.")

    def perform(self, *, actor: User, now: datetime) -> str:
        upload = self.cleaned_data["file"]
        year = read_calendar(_content(upload))
        differing = services.calendar_load(year, source=upload.name, actor=actor, now=now)
        changed = ", ".join(map(format_short_date, differing)) or "нет"
        return f"В {year.number} году рабочих дней: {year.working_days}. Отличия от прежнего календаря: {changed}."


class PriceFeedForm(ListForm):
    name = LineField(label="Актив", max_length=64, help_text="Точно как в договорах.")
    ticker = forms.RegexField(r"^[A-Za-z0-9][A-Za-z0-9_-]*$", label="Код на бирже", max_length=40)
    board = OneOfField(label="Режим торгов", choices=Feed.Board)
    close = OneOfField(label="Какую цену называют договоры", choices=Feed.Close)
    since = DayField(label="Загрузить историю с")

    def perform(self, *, actor: User, now: datetime) -> str:
        feeds.price_feed_set(**self.cleaned_data, actor=actor, now=now)
        return "Актив поставлен в очередь загрузки."


class FeedStartForm(ActionForm[Feed]):
    running = True

    def perform(self, *, actor: User, now: datetime) -> None:
        feeds.feed_switch(feed=self.row, running=self.running, actor=actor, now=now)


class FeedStopForm(FeedStartForm):
    running = False
