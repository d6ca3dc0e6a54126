"""What can happen to a contract. Each event is dated; a correction reverses it and adds another."""

from decimal import Decimal
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field, TypeAdapter

from policies.rules.values import Channel, Currency, Day, Labelled, Money, Ratio, Risk, Strict

Asset = Annotated[str, Field(min_length=1, max_length=64, coerce_numbers_to_str=True)]
# A fraction. The bound catches 12 written for 0.12.
YearlyRate = Annotated[Ratio, Field(le=1)]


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
    rate: YearlyRate
    until: Day
    # The loan agreement lets the debt come out of payouts, where the rule book itself does not.
    set_off: bool = False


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
    rate: YearlyRate


class Benefit(BaseEvent):
    label = "Страховая выплата"
    kind: Literal["benefit"] = "benefit"
    risk: Risk
    amount: Money
    event_date: Day | None = None
    days: Annotated[int, Field(ge=0)] | None = None
    # The injury table's articles that were paid: some pay only once in a policy year.
    articles: tuple[Annotated[str, Field(coerce_numbers_to_str=True)], ...] = ()
    # The income or bonus that such a benefit brings was left to a surrender, and is not settled by it.
    without_income: bool = False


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


class PremiumHoliday(BaseEvent):
    """Instalments due from this date to `until` are not owed."""

    label = "Предоставлены финансовые каникулы"
    kind: Literal["premium_holiday"] = "premium_holiday"
    until: Day


class Conversion(BaseEvent):
    """Paid-up at the holder's request, with the `paid_up_cover` row of this date."""

    label = "Договор переведён в оплаченный"
    kind: Literal["paid_up"] = "paid_up"


class Reinstatement(BaseEvent):
    """Full cover resumes after a lapse or a conversion. Arrears must be paid by this date."""

    label = "Договор возобновлён"
    kind: Literal["reinstatement"] = "reinstatement"


class PremiumDeferral(BaseEvent):
    """The insurer waits until `until` for the instalments that are due by then."""

    label = "Предоставлена отсрочка уплаты взноса"
    kind: Literal["premium_deferral"] = "premium_deferral"
    until: Day


class HolderDeath(BaseEvent):
    """Of a holder who is not the insured. An amendment of `holder` is the takeover."""

    label = "Смерть или ликвидация страхователя"
    kind: Literal["holder_death"] = "holder_death"


class Ground(Labelled):
    AGREEMENT = "agreement", "по соглашению сторон"
    HOLDER_GONE = "holder_gone", "потому что никто не принял обязанности страхователя"
    INSURERS_DEMAND = "insurers_demand", "по требованию страховщика"
    RISK_CEASED = "risk_ceased", "потому что страховой риск отпал"
    MEMBER_LEFT = "member_left", "с исключением застрахованного из коллективного договора"
    VOID = "void", "как недействительный"


class Termination(BaseEvent):
    label = "Договор прекращён"
    kind: Literal["termination"] = "termination"
    ground: Ground


class AssetSwitch(BaseEvent):
    label = "Заменён базовый актив"
    kind: Literal["asset_switch"] = "asset_switch"
    asset: Asset
    participation: Ratio


class CorporateAction(BaseEvent):
    """From this date one old security is `factor` of `becomes`, or of itself."""

    label = "Корпоративное действие по базовому активу"
    kind: Literal["corporate_action"] = "corporate_action"
    asset: Asset
    factor: Annotated[Ratio, Field(gt=0)] = Decimal(1)
    becomes: Asset | None = None
    old_currency: Currency = "RUB"
    new_currency: Currency | None = None
    # The security is gone, and its last price holds.
    withdrawn: bool = False


class IncomeOverride(BaseEvent):
    """Staff set the income of one observation date or, with none named, of an early end."""

    label = "Доход установлен страховщиком"
    kind: Literal["income_override"] = "income_override"
    observed: Day | None = None
    amount: Money
    reason: Annotated[str, Field(min_length=1, max_length=1000)]


class SavingsInterest(BaseEvent):
    label = "Начислены проценты на сберегательный счёт"
    kind: Literal["savings_interest"] = "savings_interest"
    amount: Money


class ProofRequest(BaseEvent):
    label = "Запрошено подтверждение дожития"
    kind: Literal["proof_request"] = "proof_request"


class SecondInsuredDeath(BaseEvent):
    label = "Смерть второго застрахованного"
    kind: Literal["second_insured_death"] = "second_insured_death"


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
    | PremiumHoliday
    | Conversion
    | Reinstatement
    | PremiumDeferral
    | HolderDeath
    | Termination
    | AssetSwitch
    | CorporateAction
    | IncomeOverride
    | SavingsInterest
    | ProofRequest
    | SecondInsuredDeath
    | Amendment,
    Field(discriminator="kind"),
]
EVENT: TypeAdapter[Event] = TypeAdapter(Event)
