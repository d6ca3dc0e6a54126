"""Risks, exclusions, claims and pensions."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from policies.rules import medical
from policies.rules.schema.common import Rule, Text, Whole
from policies.rules.values import Cause, Currency, Labelled, Money, Outcome, Ratio, Risk, Strict


class DerivedSum(Rule):
    """The risk is in every contract. With no share of the premium here, the contract must state the sum."""

    premium_share: Ratio | None = Field(default=None, title="Доля премии")
    premium_share_by_term: dict[Whole, Ratio] = Field(
        default_factory=dict, title="Доля премии при сроке, лет"
    )
    same_as_survival: bool = Field(default=False, title="Равна сумме по дожитию")
    is_least: bool = Field(default=False, title="Договор может её только повысить")
    cap: dict[Currency, Money] = Field(default_factory=dict, title="Не больше")


class AccidentTail(Rule):
    """The event must follow the accident within this time, which runs on after the term."""

    months: Whole = Field(title="Месяцев после несчастного случая, в том числе после конца срока")


class Days(Rule):
    days: Whole = Field(title="Дней")


class PooledCap(Rule):
    amount_rub: Money = Field(title="По всем договорам застрахованного, ₽")


class HospitalPay(Rule):
    share: Ratio = Field(title="Доля страховой суммы за период")
    period_days: Annotated[int, Field(ge=1)] = Field(default=1, title="Дней в периоде")
    unpaid_days: Whole = Field(default=0, title="Не оплачивается первых дней")
    most_days: Whole = Field(title="Оплачивается не больше, дней")
    days_per_stay: bool = Field(default=False, title="Предел дней — на каждую госпитализацию, а не на год")
    cap: dict[Currency, Money] = Field(default_factory=dict, title="Не больше")
    cap_for_term: bool = Field(default=False, title="Предел суммы — на весь срок, а не на год")


class WaiverStart(Labelled):
    EVENT = "event", "со дня события"
    MONTH_AFTER_EVENT = "month_after_event", "со следующего месяца страхования"
    MONTH_AFTER_DOCUMENTS = "month_after_documents", "с 1-го числа месяца после получения документов"


class WaiverTerms(Rule):
    starts: WaiverStart = Field(title="Начинается")
    holder_is_insured: bool = Field(default=True, title="Только если застрахован сам страхователь")
    not_with: tuple[str, ...] = Field(default=(), title="Кроме вариантов пенсии")


class Period(Labelled):
    TERM = "term", "весь срок"
    ACCUMULATION = "accumulation", "до первой пенсии"
    PREMIUMS = "premiums", "в период уплаты взносов"


def _injury_table(value: Any) -> Any:
    return medical.injury_table(value) if isinstance(value, str) else value


def _illness_list(value: Any) -> Any:
    return medical.illness_list(value) if isinstance(value, str) else value


class RiskRule(Rule):
    outcomes: Annotated[tuple[Outcome, ...], Field(min_length=1)] = Field(title="Событие")
    causes: tuple[Cause, ...] = Field(default=(), title="Только по причине")
    sum: DerivedSum | None = Field(default=None, title="Страховая сумма")
    written_as: Risk | None = Field(default=None, title="В договоре может называться")
    period: Period = Field(default=Period.TERM, title="Действует")
    tail: AccidentTail | None = Field(default=None, title="Срок наступления")
    waiting: Days | None = Field(default=None, title="Период ожидания")
    under_age: Whole | None = Field(default=None, title="До возраста, лет")
    groups: dict[Annotated[int, Field(ge=1, le=3)], Ratio] = Field(
        default_factory=dict, title="Доля суммы при группе инвалидности"
    )
    less_recent_illness: Days | None = Field(default=None, title="Вычитается выплата по недавнему диагнозу")
    deferred: bool = Field(default=False, title="Выплачивается в конце срока")
    pooled_cap: PooledCap | None = Field(default=None, title="Общий предел")
    hospital: HospitalPay | None = Field(default=None, title="Оплата дней в больнице")
    waiver: WaiverTerms | None = Field(default=None, title="Освобождение от взносов")
    injuries: Annotated[medical.InjuryTable, BeforeValidator(_injury_table)] | None = Field(
        default=None, title="Таблица травм"
    )
    illnesses: Annotated[medical.IllnessList, BeforeValidator(_illness_list)] | None = Field(
        default=None, title="Перечень заболеваний"
    )

    @model_validator(mode="after")
    def _says_how_to_pay(self) -> Self:
        needs = {
            Outcome.HOSPITAL: "hospital",
            Outcome.INJURY: "injuries",
            Outcome.CRITICAL_ILLNESS: "illnesses",
        }
        for outcome, key in needs.items():
            if outcome in self.outcomes and not self.waiver and getattr(self, key) is None:
                raise ValueError(f"для события {outcome} нужен ключ {key}")
        return self


class Exclusion(Rule):
    label: Text = Field(title="Обстоятельство")
    risks: tuple[Risk, ...] = Field(title="Риски")
    within_years: Whole | None = Field(default=None, title="Только в первые, лет")
    years_limit_death_only: bool = Field(default=False, title="Ограничение по годам — только для смерти")
    suicide: bool = Field(default=False, title="Применяется к самоубийству без отдельного решения")
    small_contract_risks: tuple[Risk, ...] | None = Field(default=None, title="Риски при небольшой премии")


class Returned(Labelled):
    VALUE_AT_DEATH = "value_at_death", "выкупная сумма на день смерти"
    VALUE_AT_DECISION = "value_at_decision", "выкупная сумма на день страхового акта"
    RESERVE = "reserve", "резерв на день смерти, если применено исключение"


class ReturnedTo(Labelled):
    HOLDER = "holder", "страхователю или его наследникам"
    BENEFICIARIES = "beneficiaries", "выгодоприобретателям"
    BENEFICIARIES_OF_HOLDER = "beneficiaries_of_holder", "страхователю, а после него — выгодоприобретателям"


class UncoveredDeath(Rule):
    returns: Returned = Field(title="Выплачивается")
    to: ReturnedTo = Field(default=ReturnedTo.HOLDER, title="Получатель")


class Payees(Rule):
    survival_to_beneficiaries: bool = Field(default=False, title="Дожитие — названным выгодоприобретателям")


class Claims(Strict):
    payees: Payees = Field(title="Получатели")
    less_arrears: Rule | None = Field(default=None, title="Вычитаются просроченные взносы")
    uncovered_death: UncoveredDeath = Field(title="Смерть, которая не является страховым случаем")
    death_before_start: Rule | None = Field(default=None, title="Смерть до начала срока: возврат премии")


class ProofOfLife(Rule):
    on_request: bool = Field(default=False, title="Только по запросу страховщика")
    within_years: Whole | None = Field(default=None, title="Выплаты возобновляются в течение, лет")


class DisabilityPension(Rule):
    groups: tuple[int, ...] = Field(title="Группы инвалидности")
    under_age: Whole = Field(title="Установлена до возраста, лет")
    stops_at_that_age: bool = Field(default=False, title="Прекращается в этом возрасте")
    resumes: bool = Field(default=True, title="Возобновляется при новой инвалидности")


class Savings(Rule):
    cost_share: Ratio = Field(title="Удерживается из пополнения, если договор не говорит иного")
    death_factor_from_age: dict[Whole, Ratio] = Field(title="Наибольший множитель при смерти с возраста")


class Pensions(Rule):
    guarantee: Rule = Field(title="Гарантированный период")
    later_death: Rule = Field(title="Смерть после гарантированного периода")
    two_lives: Rule = Field(title="Пенсия двух лиц")
    breadwinner: Rule = Field(title="Пенсия по потере кормильца")
    disability: DisabilityPension = Field(title="Пенсия по инвалидности")
    proof_of_life: ProofOfLife = Field(title="Подтверждение дожития")
    savings: Savings | None = Field(default=None, title="Сберегательный счёт")
