"""What the tax depends on, beside the contract."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from policies.rules.values import Labelled
from portal.basics.money import ZERO


class PayoutKind(Labelled):
    REFUND = "refund", "возврат взносов"
    SURRENDER = "surrender", "выкупная сумма"
    BENEFIT = "benefit", "выплата по смерти или вреду здоровью"
    SURVIVAL = "survival", "выплата по дожитию"
    COUPON = "coupon", "купон"
    PENSION = "pension", "пенсия"
    LOAN = "loan", "заём"
    OTHER = "other", "прочее"


@dataclass(frozen=True)
class Receipt:
    """One payee's payout, before tax."""

    kind: PayoutKind
    roubles: Decimal
    paid_on: date
    # What the contract paid before this day counts as received earlier. By default, the day of payment.
    arose_on: date | None = None


@dataclass(frozen=True)
class Taxpayer:
    """What the payee has told us; None where they have not."""

    company: bool = False
    is_holder: bool = True
    resident: bool | None = None
    # The premiums came from the payee's spouse, parent, child or other close family.
    family_paid: bool | None = None
    # The premiums on which a deduction was taken, by the tax office's certificate.
    deducted: Decimal | None = None
    # The taxable part of this insurer's other payouts to them in the same year.
    taxable_this_year: Decimal = ZERO
