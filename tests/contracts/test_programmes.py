import ast
import io
import json
import re
from decimal import Decimal

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from policies.applications.models import Stage
from policies.billing.models import Payout
from policies.contracts.editions import catalogue
from policies.contracts.models import Edition, ProgrammeChange
from policies.rules.catalogue import Catalogue
from portal.audit.models import Details
from portal.core.admin_pages import admin_url
from portal.deadlines.models import StaffTask
from portal.signing.models import Signature
from tests.support.cast import activate, load, run_jobs
from tests.support.environment import CHECKOUT
from tests.support.journeys import act, action_page, approve, fresh, leave, text_of
from tests.support.records import ANNA, with_profits

HARBOUR = """id: harbour
extends: with-profits
title: Тихая гавань
leaving:
  cooling_off: {clause: п. 77.1, length: {days: %s}}
"""


@pytest.fixture
def write(db, clock, settings, tmp_path):
    settings.PROGRAMMES_DIR = tmp_path

    def write_file(text, name="harbour"):
        (tmp_path / f"{name}.yaml").write_text(text, encoding="utf-8")
        catalogue(fresh=True)

    write_file(HARBOUR % 21)
    return write_file


@pytest.fixture
def harbour(write):
    """Concluded on 17 April 2025."""
    return load(with_profits(programme="harbour"))


def output(*arguments):
    printed = io.StringIO()
    call_command(*arguments, stdout=printed)
    return printed.getvalue().replace("\u00a0", " ")


def test_no_python_outside_tests_and_the_demo_names_a_programme():
    ids = set(Catalogue().ids())
    # A plain word is also a kind of insurance and a risk, so it counts only where it is set against an id.
    words = {one for one in ids if one.isalpha()}
    named = re.compile("|".join(rf"(?<![\w-]){re.escape(one)}(?![\w-])" for one in ids - words))
    found, sources = (
        [],
        [path for top in ("portal", "policies", "claims") for path in (CHECKOUT / top).rglob("*.py")],
    )
    for path in sources:
        text = path.read_text(encoding="utf-8")
        found += [f"{path}: {one}" for one in named.findall(text)]
        for node in ast.walk(ast.parse(text)):
            if isinstance(node, ast.Compare | ast.Call | ast.Match) and _names_one_of(words, node):
                found.append(f"{path}:{node.lineno}")
    assert len(ids) == 23 and len(sources) > 100
    assert found == []


def _names_one_of(words, node):
    has_word = any(isinstance(one, ast.Constant) and one.value in words for one in ast.walk(node))
    return has_word and re.search(
        r"""programme(\.id|_id|['"]\])|\.programme\b(?!\.)|\.editions\(""", ast.unparse(node)
    )


def test_a_programme_from_a_folder_goes_through_the_pages_to_a_signed_surrender(write, clerk, clock):
    scale = "{clause: п. 77.2, years_left: {0: '0.9', 1: '0.9', 2: '0.8', 3: '0.7', 4: '0.62'}}"
    write(HARBOUR % 21 + "  surrender: {value: {scales: [" + scale + "]}}\n")
    assert "24 programmes" in output("check_programmes")
    contract = load(with_profits(programme="harbour", surrender_values=[]))
    anna = activate(contract.holder, "anna")
    page = text_of(anna.get(contract.get_absolute_url()))
    assert "Тихая гавань" in page and "12 мая 2025" in page

    clock("2025-05-13")
    application = leave(anna, contract)
    assert (application.state, application.title) == (Stage.FILED, "Заявление о расторжении договора")
    assert Signature.objects.count() == 1
    approve(clerk, application)
    assert Payout.objects.get().amount == Decimal("930000.00")


def test_a_changed_file_is_noticed_and_changes_no_contract(harbour, write, clock):
    clock("2025-05-07")
    write(HARBOUR % 3)
    run_jobs()
    run_jobs()
    assert StaffTask.objects.get().title.startswith("Изменился файл программы harbour")
    with pytest.raises(CommandError, match="accept_programme harbour"):
        output("check_programmes")
    assert load(with_profits(programme="harbour", number="WP-2")).edition_id == harbour.edition_id

    shown = output("accept_programme", "harbour")
    assert "21 календарный день (п. 77.1) → 3 календарных дня (п. 77.1)" in shown
    assert re.search("WP-1: .* 1 500 000,00 ₽ → .* 1 050 000,00 ₽", shown)
    assert fresh(harbour).edition_id == harbour.edition_id

    write(HARBOUR % 21 + "# Only a comment is new.\n")
    run_jobs()
    assert StaffTask.objects.get().closed_at and "no faults" in output("check_programmes")


def test_acceptance_moves_the_contracts_and_so_does_going_back(harbour, write):
    for days in (30, 21):
        before = fresh(harbour).edition_id
        write(HARBOUR % days)
        assert "Contracts moved: 1" in output("accept_programme", "harbour", "--reason", "Приказ 5")
        assert fresh(harbour).edition_id != before and str(fresh(harbour).next_check) == "2025-04-28"
        logged = json.loads(Details.objects.filter(entry__action="programme.accepted").latest("pk").text)
        assert (logged["contracts"], logged["reason"]) == (["WP-1"], "Приказ 5")
        run_jobs()
    assert fresh(harbour).edition_id == harbour.edition_id == Edition.objects.get(replaced_at=None).pk
    assert not StaffTask.objects.filter(closed_at=None).exists()


def test_only_an_administrator_accepts_and_only_the_text_that_was_shown(harbour, write, chief, clerk):
    write(HARBOUR % 30)
    run_jobs()
    change = ProgrammeChange.objects.get()
    assert clerk.post(action_page(change, "accept"), {"reason": "Надо"}).status_code == 403
    page = text_of(chief.get(action_page(change, "accept")))
    assert "30 календарных дней" in page and "WP-1" in page

    write(HARBOUR % 3)
    assert "изменились после показа" in text_of(
        chief.post(action_page(change, "accept"), {"reason": "Приказ"})
    )
    write(HARBOUR % 30)
    assert act(chief, change, "accept", reason="Приказ").accepted
    assert fresh(harbour).edition_id == change.file_digest
    assert "30 календарных дней" in text_of(chief.get(admin_url(change)))


def test_a_new_edition_does_not_take_over_a_contract_whose_details_are_corrected(harbour, write):
    write('id: harbour\nextends: harbour\nedition: "new"\nsince: 2025-01-01\n', "harbour@new")
    corrected = load(with_profits(programme="harbour", holder=ANNA | {"email": "new@example.com"}))
    assert corrected.edition_id == harbour.edition_id
    assert load(with_profits(programme="harbour", number="WP-2")).edition.name == "new"


@pytest.mark.parametrize("fault", ["  surender: {}\n", "  surrender: [\n"])
def test_a_broken_file_stops_commands_with_its_line_and_leaves_pages_up(
    harbour, write, chief, tmp_path, fault
):
    write(HARBOUR % 21 + fault)
    records = tmp_path / "records.json"
    records.write_text(json.dumps([with_profits(programme="harbour", number="WP-2")]))
    commands = [["check_programmes"], ["show_programme", "harbour"], ["accept_programme", "harbour"]]
    for command in (*commands, ["import_contracts", str(records)]):
        with pytest.raises(CommandError, match=r"harbour\.yaml, строка [67]"):
            output(*command)
    run_jobs()
    assert "harbour.yaml" in StaffTask.objects.get().details
    assert "Тихая гавань" in text_of(activate(harbour.holder, "anna").get(harbour.get_absolute_url()))
    assert "Если прекратить сегодня" in text_of(chief.get(admin_url(harbour)))
    listed = text_of(chief.get(reverse("admin:contracts_edition_changelist")))
    assert "harbour.yaml, строка" in listed and "with-profits" in listed


def test_one_broken_file_does_not_hide_another(write):
    write("id: [", "first")
    write("id: second\nextends: second\n", "second")
    with pytest.raises(CommandError, match=r"(?s)first\.yaml.*second\.yaml, строка 2: extends образует цикл"):
        output("check_programmes")


def test_the_sheet_shows_inherited_values_with_their_clauses(harbour, clerk):
    assert re.search(r"21 календарный день +\[п. 77.1\]", output("show_programme", "harbour"))
    for address in (reverse("admin:contracts_edition_file") + "?id=harbour", admin_url(harbour.edition)):
        page = text_of(clerk.get(address))
        assert "п. 77.1" in page and "Наибольшая доля выкупной суммы" in page
    with pytest.raises(CommandError, match="нет программы"):
        output("show_programme", "haven")
    assert "extends" in json.loads(output("programme_schema"))["properties"]
