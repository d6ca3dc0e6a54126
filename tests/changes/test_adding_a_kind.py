import re
from datetime import date
from pathlib import Path

import pytest

from policies.applications import kinds
from policies.rules.events import PremiumDeferral
from portal.accounts.roles import Role
from tests.care.stories import reopened
from tests.changes.contracts import ask, menu_of, policy_of
from tests.support.cast import hire
from tests.support.journeys import approve, text_of

pytestmark = pytest.mark.embedded_only

MANUAL = Path(__file__).parents[2] / "docs" / "extending.md"


def test_the_manuals_module_is_a_whole_kind(anna, contract, clerk, monkeypatch):
    source, module = re.findall(r"```python\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL)[0], {}
    exec(source, module)
    monkeypatch.setattr(kinds, "_kinds", dict(kinds._kinds))
    kinds.register_kind(module["PaymentDelay"]())

    def deferrals():
        return [one.until for one in policy_of(contract).whole_history().all(PremiumDeferral)]

    assert "Попросить об отсрочке" in text_of(anna.get(menu_of(contract)))
    application = ask(anna, contract, "payment-delay", until="01.06.2025")
    assert application.due_on == date(2025, 5, 16)
    approve(clerk, application)
    assert deferrals() == [
        date(2025, 6, 1)
    ] and "1 июня 2025" in application.letters.get().document.html.replace("\u00a0", " ")
    reopened(application, clerk, hire("second", Role.CONTRACTS))
    assert deferrals() == []
