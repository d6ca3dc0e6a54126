"""What can happen to a contract. Each event is dated; a correction reverses it and adds another."""

from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field, TypeAdapter

from policies.rules.values import Channel, Day, Money, Ratio, Risk, Strict


class BaseEvent(Strict):
    label: ClassVar[str]

    date: Day
    kind: str
    id: Annotated[str, Field(min_length=1, max_length=100)] | None = None
    source: Annotated[str, Field(min_length=1, max_length=40)] | None = None


class Payment(BaseEvent):
    label = "Поступил взнос"
    kind: Literal["payment"] = "payment"
    amount: Money
    amount_rub: Money | None = None
    # A record replaces this by separate payments as it is read.
    repeat: Annotated[int, Field(ge=1, le=1500)] = 1


class TopUp(BaseEvent):
    label = "Поступил дополнительный взнос"
    kind: Literal["top_up"] = "top_up"
    amount: Money


class ArrearsNotice(BaseEvent):
    label = "Направлено требование погасить задолженность"
    kind: Literal["arrears_notice"] = "arrears_notice"
    until: Day


class HospitalStay(BaseEvent):
    label = "Страхователь находился в больнице"
    kind: Literal["hospital_stay"] = "hospital_stay"
    until: Day


class Incident(BaseEvent):
    label = "Заявлено событие, похожее на страховой случай"
    kind: Literal["incident"] = "incident"


class Withdrawal(BaseEvent):
    label = "Получено заявление о прекращении договора"
    kind: Literal["withdrawal"] = "withdrawal"
    channel: Channel = Channel.ONLINE
    sent: Day | None = None
    requested: Day | None = None


class Bonus(BaseEvent):
    label = "Начислен дополнительный доход"
    kind: Literal["bonus"] = "bonus"
    amount: Money


class Reserve(BaseEvent):
    label = "Рассчитан резерв"
    kind: Literal["reserve"] = "reserve"
    amount: Money


class OptionValue(BaseEvent):
    label = "Оценена инвестиционная часть"
    kind: Literal["option_value"] = "option_value"
    amount: Money


class Loan(BaseEvent):
    label = "Выдан заём"
    kind: Literal["loan"] = "loan"
    amount: Money
    rate: Ratio
    until: Day


class LoanRepayment(BaseEvent):
    label = "Внесён платёж по займу"
    kind: Literal["loan_repayment"] = "loan_repayment"
    amount: Money


class LockIn(BaseEvent):
    label = "Запрошена фиксация дохода"
    kind: Literal["lock_in"] = "lock_in"


class IssuerDefault(BaseEvent):
    label = "Дефолт эмитента"
    kind: Literal["issuer_default"] = "issuer_default"


class Indexation(BaseEvent):
    label = "Взносы проиндексированы"
    kind: Literal["indexation"] = "indexation"
    rate: Ratio


class Benefit(BaseEvent):
    label = "Страховая выплата"
    kind: Literal["benefit"] = "benefit"
    risk: Risk
    amount: Money
    event_date: Day | None = None
    days: Annotated[int, Field(ge=0)] | None = None


class Death(BaseEvent):
    label = "Смерть застрахованного"
    kind: Literal["death"] = "death"
    applied: Day | None = None
    # False: no risk paid for this death, and the contract ended with what the rules return instead.
    covered: bool = True


class Disability(BaseEvent):
    label = "Установлена инвалидность"
    kind: Literal["disability"] = "disability"
    group: Annotated[int, Field(ge=1, le=3)] | None = None
    until: Day | None = None


class ProofOfLife(BaseEvent):
    label = "Получено подтверждение дожития"
    kind: Literal["proof_of_life"] = "proof_of_life"


class Waiver(BaseEvent):
    label = "Освобождение от уплаты взносов"
    kind: Literal["waiver"] = "waiver"
    until: Day | None = None


class Amendment(BaseEvent):
    """From this date, the record's keys named in `changes` have these values."""

    label = "Изменены условия договора"
    kind: Literal["amendment"] = "amendment"
    changes: dict[str, Any]


Event = Annotated[
    Payment
    | TopUp
    | ArrearsNotice
    | HospitalStay
    | Incident
    | Withdrawal
    | Bonus
    | Reserve
    | OptionValue
    | Loan
    | LoanRepayment
    | LockIn
    | IssuerDefault
    | Indexation
    | Benefit
    | Death
    | Disability
    | ProofOfLife
    | Waiver
    | Amendment,
    Field(discriminator="kind"),
]
EVENT: TypeAdapter[Event] = TypeAdapter(Event)
