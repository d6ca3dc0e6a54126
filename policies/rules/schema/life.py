"""Premiums, and what becomes of a contract with or without them."""

from pydantic import Field

from policies.rules.schema.common import Rule, Whole
from policies.rules.values import Frequency, Labelled, Money, Ratio, Risk, Strict


class CoverStart(Labelled):
    START = "start", "с начала срока"
    PAYMENT = "payment", "с начала срока, но не раньше дня оплаты"
    DAY_AFTER_PAYMENT = "day_after_payment", "с начала срока, но не раньше дня после оплаты"


class FirstPremium(Rule):
    due_date_rolls: bool = Field(default=False, title="Срок оплаты переносится с выходного дня")
    has_grace: bool = Field(default=False, title="Льготный период действует и для первого взноса")
    cover_from: CoverStart = Field(default=CoverStart.START, title="Страховая защита действует")
    term_waits_for_cover: bool = Field(default=False, title="Договор не действует, пока не началась защита")


class Grace(Rule):
    days: Whole = Field(title="Календарных дней")
    by_frequency: dict[Frequency, Whole] = Field(default_factory=dict, title="Дней при уплате")
    after_hospital: bool = Field(default=False, title="При госпитализации считается со дня выписки")


class PaidUp(Rule):
    after_years: Whole = Field(title="Нужно оплаченных лет")
    needs_agreed_sums: bool = Field(default=True, title="Только если уменьшенные суммы есть в договоре")
    least_monthly_pension_rub: Money | None = Field(default=None, title="Наименьшая пенсия в месяц, ₽")


class Lapse(Rule):
    automatic: bool = Field(default=False, title="Наступает без уведомления страховщика")


class Indexation(Rule):
    old_premium_refuses: bool = Field(default=False, title="Уплата прежнего взноса означает отказ")


class SmallContract(Rule):
    below_rub: Money = Field(title="Единовременный взнос или три первых взноса меньше, ₽")
    single_days: Whole = Field(title="Единовременный взнос возвращается, дней со дня уплаты")
    until_instalment: Whole = Field(title="Взносы возвращаются до уплаты взноса номер")


class DeathEnding(Rule):
    days_after_payout: Whole | None = Field(default=None, title="Прекращается через, дней после выплаты")


class Life(Strict):
    first_premium: FirstPremium = Field(title="Первый взнос")
    grace: Grace | None = Field(default=None, title="Льготный период")
    paid_up: PaidUp | None = Field(default=None, title="Перевод в оплаченный договор")
    lapse: Lapse = Field(title="Прекращение из-за неуплаты")
    indexation: Indexation | None = Field(default=None, title="Индексация")
    small_contract: SmallContract | None = Field(default=None, title="Договор с небольшой премией")
    maturity: Rule = Field(title="Окончание срока")
    death: DeathEnding = Field(title="Прекращение со смертью застрахованного")
    holder_death: Rule | None = Field(default=None, title="Смерть страхователя")
    termination: Rule = Field(title="Прекращение по другим основаниям")


class Loans(Rule):
    by_contract: bool = Field(default=False, title="Только если заём предусмотрен договором")
    share: Ratio = Field(title="Наибольшая доля выкупной суммы")
    least_term_years: Whole = Field(title="Срок накопления не меньше, лет")
    after_years: Whole = Field(default=0, title="Договор действует не меньше, лет")
    one_at_a_time: bool = Field(default=False, title="Новый заём — только после возврата прежнего в срок")
    interest: Rule = Field(title="Простые проценты со дня после выдачи")
    set_off: Rule | None = Field(default=None, title="Долг вычитается из выплат")
    spares: tuple[Risk, ...] = Field(default=(), title="Долг не вычитается из выплат по рискам")
    ends_contract: Rule | None = Field(default=None, title="Долг выше выкупной суммы прекращает договор")
