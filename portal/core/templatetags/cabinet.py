"""Filters and tags that every template has."""

import re
from datetime import date, datetime
from decimal import Decimal

from django import template
from django.conf import settings
from django.template import defaulttags
from django.template.base import Parser, Token
from django.template.defaultfilters import stringfilter
from django.urls import get_script_prefix
from django.utils.html import format_html, format_html_join

from portal.basics import money as amounts
from portal.basics import phones, spelling
from portal.basics.dates import moscow_date

register = template.Library()

# A longer one must be free to wrap on a phone.
_HYPHENATED_NUMBER = re.compile(r"(№\s(?![\w-]{17})\w+-[\w-]+)")


def _as_date(value: date | str) -> date:
    if isinstance(value, datetime):
        return moscow_date(value)
    return date.fromisoformat(value) if isinstance(value, str) else value


@register.filter
def money(amount: Decimal | str | None, currency: str = "RUB") -> str:
    return "пока неизвестно" if amount in (None, "") else amounts.format_money(Decimal(str(amount)), currency)


@register.filter
def day(value: date | str | None) -> str:
    return spelling.format_date(_as_date(value)) if value else "—"


@register.filter
def short_day(value: date | str | None) -> str:
    return spelling.format_short_date(_as_date(value)) if value else "—"


@register.filter
def moment(value: datetime | None) -> str:
    return spelling.format_moment(value) if value else "—"


@register.filter
def plural(count: int, forms: str) -> str:
    """`{{ 5|plural:"день,дня,дней" }}`."""
    return spelling.plural(count, *forms.split(","))


@register.filter
def whole_numbers(text: object, medium: str = "page") -> str:
    """Keeps «№ 2025-000123» on one line by markup, so that it is copied and found as it is typed."""
    # Pages forbid inline styles, and mail programs load no others.
    whole = (
        '<span style="white-space: nowrap;">{}</span>'
        if medium == "mail"
        else '<span class="whole">{}</span>'
    )
    parts = enumerate(_HYPHENATED_NUMBER.split(str(text)))
    return format_html_join("", "{}", ((format_html(whole, part) if at % 2 else part,) for at, part in parts))


register.filter("unbroken", stringfilter(spelling.unbroken))
register.filter("percent", amounts.format_percent)
register.filter("number", amounts.format_number)
register.filter("phone", phones.format_phone)
register.filter("masked_phone", phones.mask_phone)


@register.simple_tag
def insurer_details() -> dict[str, str]:
    return settings.INSURER


@register.simple_tag
def insurer_brand() -> object:
    return settings.BRAND


@register.simple_tag
def demo_mode() -> bool:
    return settings.DEMO


@register.tag
def url(parser: Parser, token: Token) -> template.Node:
    """The stock tag, but a fixed address is worked out once. Every page has a dozen."""
    node = defaulttags.url(parser, token)
    is_fixed = re.fullmatch(r"""url ['"][\w:-]+['"]""", token.contents)
    return _FixedAddress(node) if is_fixed else node


class _FixedAddress(template.Node):
    def __init__(self, stock: template.Node) -> None:
        self.stock, self.by_prefix = stock, dict[str, str]()

    def render(self, context: template.Context) -> str:
        if (prefix := get_script_prefix()) not in self.by_prefix:
            self.by_prefix[prefix] = self.stock.render(context)
        return self.by_prefix[prefix]
