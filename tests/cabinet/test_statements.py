from datetime import date
from io import BytesIO

import pypdfium2
import pytest
from django.urls import reverse
from django.utils import timezone

from policies.cabinet.statements import statement_issue
from policies.contracts.services import events_append
from policies.rules.events import Bonus
from portal.notices.models import Notice
from portal.signing.models import Document
from tests.cabinet.samples import programme_named, quote, sample, words_of
from tests.support.cast import activate, load, run_jobs
from tests.support.records import endowment, with_profits

pytestmark = pytest.mark.embedded_only


def statement_notices():
    return list(Notice.objects.filter(kind="contract.yearly_statement").values_list("title", flat=True))


def ask(browser, contract, year):
    return browser.post(reverse("cabinet:statements", args=[contract.public_id]), {"year": year}, follow=True)


def test_january_brings_one_sealed_statement_and_one_notice(anna, contract, clock):
    clock("2026-01-14")
    run_jobs()
    assert not statement_notices()
    for day in ("2026-01-15", "2026-01-16"):
        clock(day)
        run_jobs()
    assert statement_notices() == ["Отчёт за 2025 год по договору № WP-1"]
    pdf = ask(anna, contract, 2025).getvalue()
    text = " ".join(pypdfium2.PdfDocument(BytesIO(pdf))[0].get_textpage().get_text_range().split())
    assert "Внесено за год 1 500 000,00 ₽" in text and "1 050 000,00 ₽ до удержания налога" in text
    assert b"/ByteRange" in pdf
    assert Document.objects.count() == 1


def test_an_old_contract_sends_no_backlog_but_any_past_year_can_be_asked_for(db, clock):
    clock("2025-01-20")
    contract = load(endowment())
    run_jobs()
    assert not Document.objects.exists()
    words = words_of(ask(activate(contract.holder, "anna"), contract, 2023))
    assert "Внесено за год 80 000,00 ₽ Внесено с начала договора 160 000,00 ₽" in words
    assert not statement_notices()


def test_a_season_slept_through_is_not_caught_up_on(contract, clock):
    clock("2026-06-01")
    run_jobs()
    assert not statement_notices()


def test_a_statement_waits_for_missing_prices(db, clock):
    load(sample(programme_named("investment-2"), date(2024, 9, 2)))
    clock("2026-01-15")
    run_jobs()
    assert not statement_notices()
    for name, kind in (("ALFA", "prices"), ("BETA", "prices"), ("USD", "rates")):
        quote(name, dict.fromkeys([date(2024, 9, 2), date(2025, 9, 2), date(2026, 1, 15)], "100"), kind)
    clock("2026-01-17")
    run_jobs()
    assert len(statement_notices()) == 1


def test_payments_that_are_not_loaded_are_not_reported_as_zero(db, clock):
    contract = load(endowment(events=[], payments_known_to="none"))
    words = words_of(ask(activate(contract.holder, "anna"), contract, 2024))
    assert "Внесено за год пока неизвестно: сведения об уплаченных взносах ещё не загружены" in words


def test_only_changed_figures_make_a_corrected_statement(contract, clock):
    def issue():
        return statement_issue(contract_id=contract.pk, year=2025, now=timezone.now())

    now = clock("2026-03-01")
    first = issue()
    assert issue() == first
    bonus = Bonus(date=date(2025, 12, 30), amount="7000.00")
    events_append(contract_id=contract.pk, events=[bonus], actor=None, now=now)
    second = issue()
    assert second.corrects == first and "7\u00a0000,00" in second.html


@pytest.mark.parametrize("year", ["2024", "2026", "две тысячи", "", "9" * 5000], ids=lambda year: year[:10])
def test_a_year_without_a_statement_is_refused_with_the_reason(anna, contract, clock, year):
    clock("2026-03-01")
    assert "только за закончившийся год" in words_of(ask(anna, contract, year))
    assert not Document.objects.exists()


def test_a_contract_that_never_began_has_no_statements(db, clock):
    load(with_profits(events=[]))
    clock("2026-01-15")
    run_jobs()
    assert not statement_notices()


def test_only_the_holder_opens_a_statement(anna, boris, contract, clock):
    clock("2026-03-01")
    url = ask(anna, contract, 2025).redirect_chain[-1][0]
    assert anna.get(url).status_code == 200
    assert boris.get(url).status_code == ask(boris, contract, 2025).status_code == 404
