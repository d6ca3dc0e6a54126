"""The kinds of value that records, questions and programmes share."""

import re
from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, PlainSerializer

from portal.basics.money import round_money

_MOST_DECIMALS = 40


class Strict(BaseModel):
    """Immutable, and an unknown key is an error."""

    model_config = ConfigDict(frozen=True, extra="forbid", populate_by_name=True, str_strip_whitespace=True)


def _not_float(value: Any) -> Any:
    if isinstance(value, float | bool):
        raise ValueError('нужно число в кавычках, например "1000.50"')
    return value


def _few_digits(number: Decimal) -> Decimal:
    # Exact arithmetic on 1e-999999999 would never finish.
    if abs(int(number.as_tuple().exponent)) > _MOST_DECIMALS:
        raise ValueError(f"в числе больше {_MOST_DECIMALS} знаков после запятой")
    return number


def _whole_kopecks(amount: Decimal) -> Decimal:
    if amount != round_money(amount):
        raise ValueError("в сумме больше двух знаков после запятой")
    return round_money(amount)


def _iso_date(value: Any) -> Any:
    # Left alone, pydantic would read a bare number as seconds since 1970.
    if isinstance(value, date) or (isinstance(value, str) and re.match(r"\d{4}-\d\d-\d\d", value)):
        return value
    raise ValueError("нужна дата в виде ГГГГ-ММ-ДД")


def _plausible(day: date) -> date:
    if not 1900 <= day.year <= 2199:
        raise ValueError("год должен быть от 1900 до 2199")
    return day


def _as_text(number: Any) -> str:
    # In a union this is offered every member's value, and `True` would format as "1.000000".
    if not isinstance(number, Decimal):
        raise TypeError("not a Decimal")
    return f"{number:f}"


Number = Annotated[
    Decimal,
    Field(gt=-(10**13), lt=10**13),
    BeforeValidator(_not_float),
    AfterValidator(_few_digits),
    PlainSerializer(_as_text, return_type=str, when_used="json"),
]
Ratio = Annotated[Number, Field(ge=0)]
Money = Annotated[Number, Field(ge=0), AfterValidator(_whole_kopecks)]
Day = Annotated[date, BeforeValidator(_iso_date), AfterValidator(_plausible)]
Currency = Annotated[str, Field(pattern=r"^[A-Z]{3}$")]


class Labelled(StrEnum):
    """A word for code, with its Russian label."""

    label: str

    def __new__(cls, value: str, label: str = "") -> "Labelled":
        member = str.__new__(cls, value)
        member._value_ = value
        member.label = label
        return member

    @classmethod
    def choices(cls) -> list[tuple[str, str]]:
        return [(member.value, member.label) for member in cls]


class Risk(Labelled):
    SURVIVAL = "survival", "Дожитие"
    ANNUITY = "annuity", "Аннуитет (регулярные выплаты)"
    PENSION = "pension", "Пенсия"
    DEATH = "death", "Смерть по любой причине"
    DEFERRED_DEATH = "deferred_death", "Смерть, с выплатой в конце срока"
    PREMIUM_REFUND = "premium_refund", "Смерть, с возвратом взносов"
    EXTRA_DEATH = "extra_death", "Смерть, дополнительная защита"
    ACCIDENT_DEATH = "accident_death", "Смерть от несчастного случая"
    ROAD_DEATH = "road_death", "Смерть в ДТП"
    DISABILITY = "disability", "Инвалидность"
    ACCIDENT_DISABILITY = "accident_disability", "Инвалидность от несчастного случая"
    CHILD_DISABILITY = "child_disability", "Инвалидность ребёнка"
    CRITICAL_ILLNESS = "critical_illness", "Критическое заболевание"
    INJURY = "injury", "Травма"
    HOSPITAL = "hospital", "Госпитализация"
    WAIVER = "waiver", "Освобождение от взносов"


class Frequency(Labelled):
    SINGLE = "single", "единовременно"
    MONTHLY = "monthly", "ежемесячно"
    QUARTERLY = "quarterly", "ежеквартально"
    HALF_YEARLY = "half_yearly", "раз в полгода"
    YEARLY = "yearly", "ежегодно"

    @property
    def months(self) -> int:
        """The length of one period; 0 for a single payment."""
        return {"single": 0, "monthly": 1, "quarterly": 3, "half_yearly": 6, "yearly": 12}[self.value]


class State(Labelled):
    AWAITING_PAYMENT = "awaiting_payment", "Ждёт первого взноса"
    NEVER_IN_FORCE = "never_in_force", "Не вступил в силу"
    AWAITING_START = "awaiting_start", "Оплачен, ждёт начала срока"
    IN_FORCE = "in_force", "Действует"
    IN_GRACE = "in_grace", "Взнос просрочен, идёт льготный период"
    OVERDUE = "overdue", "Льготный период истёк"
    PAID_UP = "paid_up", "Действует без взносов, с уменьшенными суммами"
    PAYING_PENSION = "paying_pension", "Выплачивается пенсия"
    LAPSED = "lapsed", "Прекращён из-за неуплаты"
    CANCELLED = "cancelled", "Отменён в период охлаждения"
    SURRENDERED = "surrendered", "Расторгнут"
    MATURED = "matured", "Срок окончен"
    ENDED = "ended", "Прекращён"
    UNKNOWN = "unknown", "Сведения об оплате уточняются"

    @property
    def is_over(self) -> bool:
        return self.value in {"never_in_force", "lapsed", "cancelled", "surrendered", "matured", "ended"}


class Channel(Labelled):
    ONLINE = "online", "в личном кабинете"
    POST = "post", "почтой"
    OFFICE = "office", "в офисе"


class Outcome(Labelled):
    DEATH = "death", "Смерть застрахованного"
    SURVIVAL = "survival", "Дожитие до даты выплаты"
    DISABILITY = "disability", "Инвалидность"
    CRITICAL_ILLNESS = "critical_illness", "Критическое заболевание"
    INJURY = "injury", "Травма"
    HOSPITAL = "hospital", "Госпитализация"


class Cause(Labelled):
    ILLNESS = "illness", "Болезнь или естественная причина"
    ACCIDENT = "accident", "Несчастный случай"
    ROAD_ACCIDENT = "road_accident", "Дорожно-транспортное происшествие"
    SUICIDE = "suicide", "Самоубийство"
