"""Which events staff may record, who may, and on which contracts.

Payments, withdrawals, benefits, the insured's death and amendments come from their own procedures instead.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from policies.rules import events
from policies.rules.policy import History
from policies.rules.schema.service import Option
from policies.rules.values import Labelled, Risk

Applies = Callable[[History], object]


class Desk(Labelled):
    """The values are permissions."""

    SERVICE = "contracts.record_service_event", "Сопровождение"
    MONEY = "contracts.record_money_event", "Оценки, займы и доход"
    CLAIMS = "contracts.record_claim_event", "Страховые случаи"


@dataclass(frozen=True)
class Recordable:
    event: type[events.BaseEvent]
    title: str
    desk: Desk
    applies: Applies
    # The fields to ask for, with their labels.
    asks: Mapping[str, str] = field(default_factory=dict)
    hint: str = ""
    may_lie_ahead: bool = False

    @property
    def kind(self) -> str:
        return str(self.event.model_fields["kind"].default)


def _always(history: History) -> bool:
    return True


def _offers(option: Option) -> Applies:
    return lambda history: option in history.programme.offers


def _by_instalments(history: History) -> bool:
    return any(terms.premium.frequency.months for _, terms in history.versions)


def _while_paying(applies: Applies) -> Applies:
    return lambda history: _by_instalments(history) and applies(history)


def _income_rule(name: str) -> Applies:
    return lambda history: getattr(history.programme.income, name, None)


def _with_strategy(name: str) -> Applies:
    return lambda history: history.record.income and _income_rule(name)(history)


def _pension(history: History) -> object:
    return history.programme.pensions and history.record.pension


def _proof_on_request(history: History) -> object:
    rules = history.programme.pensions
    return history.record.pension and rules and rules.proof_of_life.on_request


def _savings(history: History) -> object:
    return history.programme.pensions and history.programme.pensions.savings


_AMOUNT = {"amount": "Сумма в валюте договора"}
_VALUATION = {"date": "Дата оценки", **_AMOUNT}

# fmt: off
RECORDABLE = {one.kind: one for one in (
    Recordable(
        events.ArrearsNotice, "Требование погасить задолженность", Desk.SERVICE, _by_instalments,
        {"date": "Когда направлено", "until": "Последний день для уплаты"},
        "Если долг не будет погашен к этому дню, договор прекратится. Само письмо кабинет не отправляет.",
    ),
    Recordable(
        events.HospitalStay, "Страхователь был в больнице", Desk.SERVICE,
        _while_paying(lambda history: history.programme.life.grace and history.programme.life.grace.after_hospital),
        {"date": "День поступления", "until": "День выписки"},
        "Льготный период по взносу, пришедшемуся на эти дни, считается со дня выписки.",
    ),
    Recordable(
        events.PremiumDeferral, "Отсрочка взноса", Desk.SERVICE, _always,
        {"date": "Когда предоставлена", "until": "Ждём оплаты по"},
    ),
    Recordable(
        events.PremiumHoliday, "Финансовые каникулы", Desk.SERVICE, _while_paying(_offers(Option.HOLIDAY)),
        {"date": "Первый день", "until": "Последний день"},
        "Взносы, срок которых приходится на эти дни, не уплачиваются.", may_lie_ahead=True,
    ),
    Recordable(
        events.Indexation, "Индексация", Desk.SERVICE,
        _while_paying(lambda history: history.programme.life.indexation),
        {"date": "С какого дня", "rate": "На сколько процентов"}, may_lie_ahead=True,
    ),
    Recordable(
        events.Conversion, "Перевод в оплаченный договор", Desk.SERVICE, _while_paying(_offers(Option.PAID_UP)),
        {"date": "С какого дня"}, may_lie_ahead=True,
    ),
    Recordable(
        events.Reinstatement, "Возобновление", Desk.SERVICE, _while_paying(_offers(Option.REINSTATEMENT)),
        {"date": "С какого дня"}, "Сначала внесите платёж, который гасит задолженность.",
    ),
    Recordable(
        events.LockIn, "Фиксация дохода", Desk.SERVICE, _with_strategy("lock_in"), {"date": "Дата заявления"},
    ),
    Recordable(
        events.AssetSwitch, "Замена базового актива", Desk.SERVICE, _with_strategy("switch"),
        {"date": "Дата замены", "asset": "Новый актив", "participation": "Коэффициент участия, %"},
    ),
    Recordable(
        events.ProofRequest, "Запрос подтверждения дожития", Desk.SERVICE, _proof_on_request,
        {"date": "Когда направлен"}, "С этого дня пенсия вне гарантированного периода ждёт подтверждения.",
    ),
    Recordable(
        events.ProofOfLife, "Подтверждение дожития", Desk.SERVICE, _pension, {"date": "Когда получено"},
    ),
    Recordable(
        events.HolderDeath, "Смерть или ликвидация страхователя", Desk.SERVICE,
        lambda history: history.programme.life.holder_death and not history.holder_is_insured,
    ),
    Recordable(
        events.Termination, "Прекращение без заявления", Desk.SERVICE, _always,
        {"date": "Дата прекращения", "ground": "Договор прекращается"},
        "Отказ страхователя от договора оформляют заявлением, а не здесь.", may_lie_ahead=True,
    ),
    Recordable(events.Reserve, "Резерв", Desk.MONEY, _always, _VALUATION),
    Recordable(
        events.OptionValue, "Оценка инвестиционной части", Desk.MONEY, _income_rule("option_value"), _VALUATION,
    ),
    Recordable(
        events.Bonus, "Дополнительный доход", Desk.MONEY, lambda history: history.programme.bonus,
        {"date": "Дата начисления", **_AMOUNT}, "Укажите новое начисление, а не итог с начала договора.",
    ),
    Recordable(
        events.TopUp, "Дополнительный взнос", Desk.MONEY, _offers(Option.TOP_UP),
        {"date": "Дата поступления", **_AMOUNT},
    ),
    Recordable(
        events.SavingsInterest, "Проценты на сберегательный счёт", Desk.MONEY, _savings,
        {"date": "Дата начисления", **_AMOUNT},
    ),
    Recordable(
        events.Loan, "Выданный заём", Desk.MONEY, lambda history: history.programme.loans,
        {
            "date": "Дата выдачи", **_AMOUNT, "rate": "Ставка, % годовых", "until": "Вернуть по",
            "set_off": "По соглашению о займе долг вычитается из выплат",
        },
        "Для займа, который уже перечислен: выплату эта запись не создаёт.",
    ),
    Recordable(
        events.LoanRepayment, "Платёж по займу", Desk.MONEY, lambda history: history.all(events.Loan),
        {"date": "Дата поступления", **_AMOUNT},
    ),
    Recordable(events.IssuerDefault, "Дефолт эмитента", Desk.MONEY, _with_strategy("issuer_default")),
    Recordable(
        events.CorporateAction, "Дробление, конвертация или снятие с торгов", Desk.MONEY,
        lambda history: history.programme.income and any(one.assets for one in history.record.income),
        {
            "date": "Первый день новых котировок", "asset": "Актив",
            "factor": "Сколько бумаг стало из одной", "becomes": "Новое имя актива",
            "old_currency": "Прежняя валюта котировок", "new_currency": "Новая валюта котировок",
            "withdrawn": "Бумага снята с торгов: действует её последняя цена",
        },
        may_lie_ahead=True,
    ),
    Recordable(
        events.IncomeOverride, "Установить доход вручную", Desk.MONEY, lambda history: history.programme.income,
        {"date": "Дата решения", "observed": "Дата наблюдения", **_AMOUNT},
        "Без даты наблюдения это доход при досрочном прекращении. Основание увидит и клиент.",
    ),
    Recordable(
        events.Incident, "Сообщено о возможном страховом случае", Desk.CLAIMS, _always, {"date": "Дата события"},
        "Такое событие лишает права отказаться от договора с возвратом взноса.",
    ),
    Recordable(
        events.Waiver, "Освобождение от взносов", Desk.CLAIMS,
        _while_paying(lambda history: Risk.WAIVER in history.programme.risks and history.record.cover.get(Risk.WAIVER)),
        {"date": "С какого дня", "until": "По какой день"}, may_lie_ahead=True,
    ),
    Recordable(
        events.Disability, "Инвалидность застрахованного", Desk.CLAIMS, _pension,
        {"date": "Когда установлена", "group": "Группа", "until": "По какой день"},
    ),
    Recordable(
        events.SecondInsuredDeath, "Смерть второго застрахованного", Desk.CLAIMS,
        lambda history: history.record.second_insured,
    ),
)}
# fmt: on
