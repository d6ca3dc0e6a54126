"""What an applicant reads of their application."""

from decimal import Decimal

import pytest
from django.template import Context, Template
from django.template.loader import render_to_string

from policies.rules.tally import Tally
from tests.support.journeys import act, leave, text_of

pytestmark = pytest.mark.embedded_only


def test_an_applicant_who_is_asked_for_more_is_addressed_directly(anna, contract, clerk):
    application = leave(anna, contract)
    act(clerk, application, "ask", request="Уточните счёт", reply_by="12.05.2025")
    page = text_of(anna.get(application.get_absolute_url()))
    assert "Ждём вашего ответа" in page and "ответа заявителя" not in page


def test_a_number_is_kept_whole_by_markup_and_the_rest_stays_text():
    shown = Template("{{ text|whole_numbers }}").render(Context({"text": "<b> № 2025-000123 о"}))
    assert shown == '&lt;b&gt; <span class="whole">№ 2025-000123</span> о'


def test_a_documents_calculation_ends_in_the_sum_of_the_steps_that_count():
    def shown(steps):
        return render_to_string("parts/steps.html", {"steps": steps, "with_total": True})

    tally = Tally("RUB")
    tally.note("Резерв", "", amount=Decimal(900))
    tally.add("Выкупная сумма", "", Decimal(700))
    tally.deduct("Долг", "", Decimal(50))
    assert "650,00" in shown(tally.steps).split("Итого")[1]
    assert "Итого" not in shown(tally.notes())
