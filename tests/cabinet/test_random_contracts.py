"""The pages' figures over seeded contracts of every programme, with any events."""

from random import Random
from uuid import uuid4

import pytest
from django.template.loader import render_to_string

from policies.cabinet.overview import Overview
from policies.cabinet.statement_figures import statement_figures, statement_years
from policies.contracts.editions import catalogue
from policies.contracts.models import Contract
from policies.contracts.selectors import Holding
from tests.cabinet.samples import programme_named
from tests.rules.random_contracts import random_policy, some_day

pytestmark = pytest.mark.embedded_only

ROUNDS = 8


@pytest.mark.parametrize("name", catalogue().ids())
def test_any_contract_is_drawn_within_its_charts_and_never_calms_a_debtor(name):
    random = Random(name)
    for _ in range(ROUNDS):
        policy = random_policy(random, programme_named(name))
        today, contract = some_day(random, policy.record.starts), Contract(number="R-1", public_id=uuid4())
        overview = Overview(Holding(contract, policy, ()), [], today)
        context = {
            "overview": overview,
            "contract": contract,
            "record": overview.terms,
            "status": overview.status,
        }
        page = render_to_string("cabinet/contract.html", context)
        assert "None" not in page
        assert not (overview.status.arrears and "ничего не требуется" in page)
        if overview.status.arrears and not overview.status.ending_on:
            assert overview.due.amount == overview.status.arrears
        assert overview.due is None or overview.due.amount > 0
        if chart := overview.value_chart:
            assert 0 <= chart.today_at.x <= 280 and 0 <= chart.today_at.y <= 190
        for year in statement_years(policy, today)[-1:]:
            figures = statement_figures(policy, year)
            assert all(
                line.amount is not None or line.unknown for line in (*figures.premiums, *figures.income)
            )
