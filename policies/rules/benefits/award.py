"""What a claim comes to, while it is being worked out."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from policies.rules.payees import Shares
from policies.rules.tally import Tally
from policies.rules.values import Risk
from portal.basics.money import ZERO


@dataclass
class Award:
    tally: Tally
    shares: Shares
    benefits: dict[Risk, Decimal] = field(default_factory=dict)
    deferred: Decimal = ZERO
    arrears: Decimal = ZERO
    loans: Decimal = ZERO
    waiver_from: date | None = None
    # No risk pays, and something is returned instead, on its own deadline.
    is_return: bool = False

    def grant(self, risk: Risk, worked_out: Tally) -> None:
        self.tally.include(worked_out)
        if worked_out.total:
            self.benefits[risk] = self.benefits.get(risk, ZERO) + worked_out.total
