"""What happened in a kept data folder. It runs inside the installation, through the product's own pages."""

from django.core.management import call_command
from django.utils import timezone

from portal.accounts.roles import Role
from portal.core.jobs import sweep
from tests.billing.bank import receipt, take_in
from tests.claims.stories import INJURY, VERA, claimed, covered
from tests.support.api import System
from tests.support.cast import activate, hire, load
from tests.support.journeys import approve, draft, leave
from tests.support.records import BORIS, endowment, with_profits


def live_through():
    """Returns the API key."""
    clerk = hire("clerk", *Role)
    cancelled, injured = load(with_profits()), covered(beneficiaries=[{**VERA, "share": "1"}])
    anna = activate(cancelled.holder, "anna")

    approve(clerk, leave(anna, cancelled))
    approve(clerk, claimed(anna, injured, INJURY), injury_1="1б — Перелом")

    undecided = load(with_profits(number="WP-2", holder=BORIS, programme="own-savings"))
    boris = activate(undecided.holder, "boris")
    leave(boris, undecided)
    unsigned = load(endowment(number="НСЖ-2", holder=BORIS))
    take_in(receipt("80000.00", "Взнос по договору НСЖ-2"), receipt("500.00", "Без номера", number=2))
    draft(boris, unsigned)

    key = System().secret
    sweep(timezone.now)
    call_command("verify_audit")
    return key
