from calendar import SATURDAY
from datetime import date
from typing import Any

from django.conf import settings
from django.contrib import admin
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.html import format_html

from policies.market import forms
from policies.market.models import CalendarYear, Feed, Kind, StoredSeries
from policies.market.reading.calendar import Year
from policies.market.selectors import built_in_key_rates
from portal.basics.workdays import LAST_BUILT_IN_YEAR
from portal.core.admin_lists import ListAction, ListAdmin
from portal.core.admin_pages import Action

_LOAD = "market.load_market_data"


@admin.register(StoredSeries)
class SeriesAdmin(ListAdmin[StoredSeries]):
    change_form_template = "market/admin_series.html"
    list_display = ["title", "known_through", "gaps", "updated_at"]
    list_filter = ["kind"]
    search_fields = ["name"]
    fields = ["kind", "known_through", "updated_at"]
    ordering = ["name", "-kind"]
    list_actions = [
        ListAction("rates", "Загрузить курсы", forms.RatesForm, _LOAD),
        ListAction("prices", "Загрузить цены", forms.PricesForm, _LOAD),
        ListAction("value", "Внести одно значение", forms.ValueForm, _LOAD),
        ListAction("key-rate", "Обновить ключевую ставку", forms.KeyRateForm, _LOAD),
    ]
    service_actions = [
        Action(
            "no-trading",
            "Подтвердить дни без торгов",
            forms.NoTradingForm,
            permission=_LOAD,
            done="Для этих дней действует последнее прежнее значение.",
            available=lambda series: series.kind not in (Kind.DIVIDEND, Kind.KEY_RATE),
        ),
        Action("remove", "Удалить ошибочные значения", forms.RemovalForm, _LOAD, done="Значения удалены."),
    ]

    def list_notes(self) -> list[str]:
        return [forms.key_rate_note()]

    def get_queryset(self, request: HttpRequest) -> QuerySet[StoredSeries]:
        return super().get_queryset(request).defer("packed_values", "packed_complete")

    @admin.display(description="ряд", ordering="name")
    def title(self, series: StoredSeries) -> str:
        return str(series)

    @admin.display(description="пропусков")
    def gaps(self, series: StoredSeries) -> int:
        return len(_gaps(series))

    def row_context(self, request: HttpRequest, row: StoredSeries) -> dict[str, Any]:
        values = built_in_key_rates()[0] | row.values if row.kind == Kind.KEY_RATE else row.values
        pages = Paginator(sorted(values.items(), reverse=True), 60)
        return {"page": pages.get_page(request.GET.get("page")), "gaps": _gaps(row)}


def _gaps(series: StoredSeries) -> list[Any]:
    return [hole for hole in series.holes if series.known_through and hole.last < series.known_through]


@admin.register(CalendarYear)
class CalendarAdmin(ListAdmin[CalendarYear]):
    list_display = ["__str__", "working_days"]
    fields = ["working_days", "weekdays_off", "working_weekends"]
    ordering = ["-year"]
    list_actions = [ListAction("load", "Загрузить год", forms.CalendarForm, _LOAD)]

    def list_notes(self) -> list[str]:
        return [
            f"Календарь по {LAST_BUILT_IN_YEAR} год встроен; загруженный год заменяет встроенный. "
            "Сроки в более поздних годах предварительны, пока год не загружен."
        ]

    @admin.display(description="рабочих дней")
    def working_days(self, row: CalendarYear) -> int:
        return _year(row).working_days

    @admin.display(description="нерабочие будни")
    def weekdays_off(self, row: CalendarYear) -> str:
        return _spelt([day for day in sorted(_year(row).days_off) if day.weekday() < SATURDAY])

    @admin.display(description="рабочие выходные")
    def working_weekends(self, row: CalendarYear) -> str:
        year = _year(row)
        return _spelt([day for day in year.days if day.weekday() >= SATURDAY and day not in year.days_off])


def _year(row: CalendarYear) -> Year:
    return Year(row.year, frozenset(map(date.fromisoformat, row.days_off)))


def _spelt(days: list[date]) -> str:
    return ", ".join(f"{day:%d.%m}" for day in days) or "нет"


@admin.register(Feed)
class FeedAdmin(ListAdmin[Feed]):
    list_display = ["__str__", "fetched_at", "next_try_at", "last_error"]
    fields = ["ticker", "board", "close", "since", "fetched_at", "next_try_at", "tries", "last_error"]
    ordering = ["source", "name"]
    list_actions = [ListAction("asset", "Загружать актив с биржи", forms.PriceFeedForm, _LOAD)]
    service_actions = [
        Action(
            "start", "Загрузить сейчас", forms.FeedStartForm, _LOAD, "Поставлено в очередь.", immediate=True
        ),
        Action(
            "stop",
            "Остановить",
            forms.FeedStopForm,
            permission=_LOAD,
            done="Загрузка остановлена.",
            available=lambda feed: feed.next_try_at is not None,
            immediate=True,
        ),
    ]

    def list_notes(self) -> list[str]:
        return (
            []
            if settings.MARKET_FETCH
            else [
                format_html(
                    "Автозагрузка выключена: её включает настройка <code>{}</code>.", "CABINET_MARKET_FETCH"
                )
            ]
        )
