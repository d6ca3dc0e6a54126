"""Cooling-off and surrender."""

from decimal import Decimal
from typing import Annotated

from pydantic import Field, field_validator

from policies.rules.schema.common import Length, Rule, Whole
from policies.rules.values import Currency, Labelled, Ratio, Strict


class CancelledFrom(Labelled):
    CONCLUSION = "conclusion", "с даты заключения"
    DISPATCH = "dispatch", "в день подачи, а для письма — в день отправки"
    RECEIPT = "receipt", "в день получения заявления или в согласованный день периода"


class Refund(Rule):
    ends: CancelledFrom = Field(title="Договор прекращается")
    keeps_elapsed_share: bool = Field(default=False, title="Удерживается часть за дни действия защиты")
    roubles_as_paid: bool = Field(default=True, title="Возвращаются фактически уплаченные рубли")
    counted_from_dispatch: bool = Field(default=False, title="Срок возврата идёт со дня отправки письма")


class CoolingOff(Rule):
    length: Length = Field(title="Длится со дня заключения")
    until_cover_starts: bool = Field(default=False, title="Не кончается раньше кануна начала срока")
    companies: bool = Field(default=False, title="Есть и у юридических лиц")
    refund: Refund = Field(title="Возврат")


class SurrenderDay(Rule):
    earliest_working_days: Whole = Field(default=0, title="Не раньше, рабочих дней после получения")
    latest_days: Whole | None = Field(default=None, title="Не позже, дней после получения")
    from_signing: bool = Field(default=False, title="Может быть днём подписания, если месяц тот же")
    at_midnight_before: bool = Field(default=False, title="Защита кончается в 00:00 этого дня")
    or_on_receipt: Rule | None = Field(default=None, title="По другому пункту — день получения заявления")


class Base(Labelled):
    PREMIUM = "premium", "страховая премия"
    SURVIVAL = "survival", "страховая сумма по дожитию"


class SurrenderScale(Rule):
    currency: Currency | None = Field(default=None, title="Валюта")
    term_years: Whole | None = Field(default=None, title="Срок договора, лет")
    years_left: Annotated[dict[Whole, Ratio], Field(min_length=1)] = Field(
        title="Доля, когда до конца срока полных лет"
    )

    @field_validator("years_left")
    @classmethod
    def _no_gap(cls, shares: dict[int, Decimal]) -> dict[int, Decimal]:
        if gaps := [str(years) for years in range(max(shares)) if years not in shares]:
            raise ValueError(f"пропуск в таблице: нет строки {', '.join(gaps[:10])}")
        return shares


class BorrowedRows(Strict):
    """Rows of the table that the rule book does not print, and that are taken from a similar one."""

    currency: Currency = Field(title="Валюта")
    term_years: Whole | None = Field(default=None, title="Срок договора, лет")
    years_left: tuple[Whole, ...] = Field(title="До конца срока полных лет")


class NilPeriod(Rule):
    years: Whole = Field(title="Первых лет")


class SurrenderValue(Rule):
    base: Base = Field(default=Base.PREMIUM, title="Доли считаются от")
    scales: tuple[SurrenderScale, ...] = Field(default=(), title="Таблица")
    borrowed: tuple[BorrowedRows, ...] = Field(default=(), title="Строки, которых нет в правилах")
    nil_without_table: bool = Field(default=False, title="Без таблицы в договоре равна нулю")
    within_reserve: bool = Field(default=False, title="Не больше резерва")
    less_unpaid_year: bool = Field(default=False, title="За вычетом неуплаченных взносов полисного года")
    less_arrears: bool = Field(default=False, title="За вычетом просроченных взносов")


class InPayout(Rule):
    allowed: bool = Field(title="Возможно с согласия застрахованного")


class RateDay(Labelled):
    APPROVAL = "approval", "курс Банка России на день выплаты"
    TERMINATION = "termination", "курс Банка России на день прекращения договора"


class Surrender(Rule):
    day: SurrenderDay = Field(title="День прекращения")
    value: SurrenderValue = Field(title="Выкупная сумма")
    nil_with_instalments: NilPeriod | None = Field(default=None, title="Нет выкупной суммы при рассрочке")
    when_overdue: NilPeriod | None = Field(
        default=None, title="При просрочке договор кончается с оплаченным периодом; нет выкупной суммы"
    )
    in_payout: InPayout | None = Field(default=None, title="Расторжение после начала пенсии")
    vesting: Rule | None = Field(default=None, title="Доля работника в выкупной сумме")
    rate_day: RateDay = Field(default=RateDay.APPROVAL, title="Пересчёт в рубли")


class Leaving(Strict):
    cooling_off: CoolingOff = Field(title="Период охлаждения")
    surrender: Surrender = Field(title="Досрочное расторжение")
