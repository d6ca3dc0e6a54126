"""Investment income and the declared bonus."""

from typing import Annotated

from pydantic import Field

from policies.rules.schema.common import Rule, Whole
from policies.rules.schema.leaving import Base
from policies.rules.values import Currency, Frequency, Labelled, Money, Ratio, Risk


class Variant(Labelled):
    """A strategy's formula. The five kinds of growth follow `growth` unless the programme lists them."""

    GROWTH = "growth", "Участие в росте актива"
    BASKET = "basket", "Участие в росте корзины"
    CAPPED = "capped", "Участие в росте между барьерами"
    AVERAGE = "average", "Участие в среднем росте"
    PERIODIC = "periodic", "Участие в росте на каждую дату"
    INSTALMENTS = "instalments", "Участие в росте при рассрочке"
    MEMORY_COUPON = "memory_coupon", "Купон с памятью"
    AUTOCALL_NOTE = "autocall_note", "Купон с автоотзывом"
    MANAGED_FUND = "managed_fund", "Управляемый фонд"
    SHARES = "shares", "Акции"
    BOND = "bond", "Облигация"
    COUPON_BOND = "coupon_bond", "Купонная облигация"


class Paid(Labelled):
    AT_END = "at_end", "с выплатой по дожитию до конца срока"
    NEXT_ANNUITY = "next_annuity", "с ближайшим аннуитетом, вместе со всем невыплаченным"
    NEXT_SURVIVAL = "next_survival", "с ближайшей выплатой по дожитию, вместе со всем невыплаченным"
    OWN_ANNUITY = "own_annuity", "с аннуитетом своей даты"
    SEPARATELY = "separately", "отдельным платежом страхователю"


class Delay(Rule):
    below_rub: Money = Field(title="При премии меньше, ₽")
    months: Whole = Field(title="Не раньше, месяцев после конца периода")


Barriers = Annotated[tuple[Ratio, ...], Field(min_length=1)]


class Formula(Rule):
    paid: Paid = Field(title="Выплачивается")
    base: Base = Field(default=Base.PREMIUM, title="Считается от")
    observed: Frequency | None = Field(default=None, title="Наблюдения, если дат нет в договоре")
    currency_growth: bool = Field(default=True, title="Умножается на рост валюты инвестирования")
    fx: Currency | None = Field(default=None, title="Валюта инвестирования, если её нет в договоре")
    coupon: Ratio | None = Field(default=None, title="Купон, доля премии")
    barriers: Barriers | None = Field(default=None, title="Барьеры по порядку наблюдений")
    barriers_by_year: dict[Currency, Barriers] = Field(default_factory=dict, title="Барьеры по годам")
    barrier_included: bool = Field(default=False, title="Цена, равная барьеру, достаточна")
    nets_earlier_coupons: bool = Field(default=False, title="Считается нарастающим итогом")
    autocall: Ratio | None = Field(default=None, title="Барьер автоотзыва")
    end_rolls_back: bool = Field(default=False, title="Конец периода переносится с выходного назад")
    on_death: bool = Field(default=False, title="Выплачивается при смерти")
    on_surrender: bool = Field(default=False, title="Выплачивается при расторжении")
    ends_early: bool = Field(default=False, title="Период кончается вместе с договором")
    sale_working_days: Whole = Field(default=0, title="Актив продаётся через, рабочих дней после решения")
    surrender_factor: Ratio | None = Field(default=None, title="Множитель цены при отказе страхователя")
    dividends_after_working_days: Whole = Field(default=0, title="Дивиденды считаются с рабочего дня")
    lock_in: bool = Field(default=False, title="Возможна фиксация")
    switch: bool = Field(default=False, title="Возможна замена актива")
    delay: Delay | None = Field(default=None, title="Отсрочка выплаты")


class LockIn(Rule):
    after_months: Whole = Field(title="Не раньше, месяцев с начала периода")
    working_days: Whole = Field(title="Цена фиксируется через, рабочих дней")


class Switch(Rule):
    least_premium_rub: Money = Field(title="Премия не меньше, ₽")


class IncomeRules(Rule):
    formulas: Annotated[dict[Variant, Formula], Field(min_length=1)] = Field(title="Формула")
    default: Variant = Field(default=Variant.GROWTH, title="Формула, если её нет в договоре")
    option_value: Rule | None = Field(default=None, title="При смерти и расторжении — оценка опциона")
    issuer_default: Rule | None = Field(default=None, title="Дефолт эмитента прекращает доход")
    autocall: Rule | None = Field(default=None, title="После автоотзыва выкупная сумма равна премии")
    rate_on_observation: Rule | None = Field(default=None, title="Купон — по курсу даты наблюдения")
    lock_in: LockIn | None = Field(default=None, title="Фиксация дохода")
    switch: Switch | None = Field(default=None, title="Замена актива")


class BonusRules(Rule):
    risks: tuple[Risk, ...] = Field(title="Выплачивается с рисками")
    with_surrender: bool = Field(title="Выплачивается при расторжении")
