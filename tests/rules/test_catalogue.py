import json
import re
from decimal import Decimal
from pathlib import Path

import pytest

import policies.rules
from policies.rules import engine
from policies.rules.cases import check_case
from policies.rules.catalogue import Catalogue, Programme, ProgrammeError, UnknownProgramme
from policies.rules.record import Record
from policies.rules.sheet import SCHEMA_FILE, file_schema, sheet
from policies.rules.yaml_text import load_yaml
from tests.rules.contracts import CATALOGUE, SINGLE, day

OWN = "id: own\nextends: investment-2\ntitle: Своя программа\n"


def catalogue_with(folder, **files):
    for name, text in files.items():
        (folder / f"{name.replace('_', '@')}.yaml").write_text(text, encoding="utf-8")
    return Catalogue(folder)


def record_of(**changes):
    return Record.model_validate(SINGLE | {"programme": "own", "surrender_values": []} | changes)


def test_there_are_23_programmes_with_different_names():
    titles = {CATALOGUE.editions(one)[0].title for one in CATALOGUE.ids()}
    assert len(CATALOGUE.ids()) == len(titles) == 23


@pytest.mark.parametrize("programme_id", CATALOGUE.ids())
def test_a_programme_survives_storage_and_its_sheet_cites_every_rule(programme_id):
    (programme,) = CATALOGUE.editions(programme_id)
    stored = Programme.model_validate(json.loads(json.dumps(programme.model_dump(mode="json"))))
    assert stored == programme
    assert stored.digest == programme.digest
    assert programme.papers["claim"]
    assert programme.warnings
    rules = [row for row in sheet(programme) if row.section != "Общие сведения"]
    assert len(rules) > 100
    assert [row for row in rules if not row.clause or re.search("[a-z]{4}", row.label + row.value)] == []


def test_no_engine_code_names_a_programme():
    ids = [one for one in CATALOGUE.ids() if "-" in one]
    sources = {path: path.read_text() for path in Path(policies.rules.__file__).parent.rglob("*.py")}
    assert len(sources) > 30
    assert [(path.name, one) for path, text in sources.items() for one in ids if one in text] == []


def test_the_published_schema_is_current():
    assert SCHEMA_FILE.read_text(encoding="utf-8") == file_schema(), "run: python -m policies.rules.sheet"


def test_a_new_programme_needs_only_a_file(tmp_path):
    scales = '[{clause: п. 1, years_left: {0: "1", 1: "1", 2: "1", 3: "0.95", 4: "0.9"}}]'
    text = OWN + "leaving:\n  cooling_off: {length: {working_days: 20}}\n"
    text += f"  surrender:\n    value:\n      scales: {scales}"
    catalogue, record = catalogue_with(tmp_path, own=text), record_of()
    policy = engine.Policy(record, catalogue.programme_for(record))
    assert "own" in catalogue.ids()
    assert engine.status(policy, day("2023-06-05")).cooling_off_ends == day("2023-06-23")
    assert engine.exit_quote(policy, day("2024-07-01")).amount == Decimal("950000.00")


def test_a_contract_keeps_the_edition_of_its_day_or_the_one_it_names(tmp_path):
    later = 'id: own\nextends: own\nedition: "2"\nsince: 2024-01-01\ntitle: Новая редакция'
    catalogue = catalogue_with(tmp_path, own=OWN, own_2=later)
    old, new = catalogue.editions("own")
    assert catalogue.programme_for(record_of()) is old
    assert catalogue.programme_for(record_of(concluded="2024-01-01")) is new
    assert catalogue.programme_for(record_of(edition="2")) is new
    assert old.digest != new.digest
    with pytest.raises(UnknownProgramme, match="нет редакции «3»"):
        catalogue.programme_for(record_of(edition="3"))


@pytest.mark.parametrize("name", ["no-such", "base/investment", "papers/pension"])
def test_only_a_whole_programme_can_be_a_contracts(name):
    with pytest.raises(UnknownProgramme, match="нет программы"):
        CATALOGUE.programme_for(record_of(programme=name))


GAP = """leaving:
  surrender:
    value:
      scales:
        - clause: п. 1
          years_left: {0: "1", 2: "1"}
"""


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{OWN}life:\n  lapse:\n    autmatic: true", "строка 6: life.lapse.autmatic: такого поля нет"),
        (OWN + GAP, "строка 9: .*пропуск в таблице: нет строки 1"),
        (f"{OWN}life:\n  grace: {{days: 10}}", "строка 5: life.grace.clause: не заполнено"),
        ("id: own\nextends: other", "строка 2: extends образует цикл"),
        ("id: own\nextends: nothing", "строка 2: extends: нет программы «nothing»"),
        ("id: mine\nextends: pension", "строка 1: id должен совпадать"),
        (f"{OWN}title: Ещё раз", "строка 4: ключ «title» повторяется"),
        (f"{OWN}deadlines: {{claim_payment: null}}", "нет сроков с длиной: claim_payment"),
        (f"{OWN}filing: {{claim: null}}", "в filing нет правил: claim"),
        (f"{OWN}risks: {{death: {{outcomes: [hospital]}}}}", "строка 4: .*нужен ключ hospital"),
        (f"{OWN}deadlines: {{claim_payment: {{length: {{days: 1, years: 1}}}}}}", "ровно один из ключей"),
        (f"{OWN}deadlines: {{claim_payment: {{stated: скоро}}}}", "один из ключей length и stated"),
        ("- id: own", "строка 1: нужен набор полей"),
    ],
)
def test_a_fault_names_its_file_line_and_cause(tmp_path, text, message):
    catalogue = catalogue_with(tmp_path, own=text, other="id: other\nextends: own")
    with pytest.raises(ProgrammeError, match=rf"(own|other)\.yaml, .*{message}"):
        catalogue.programme_for(record_of())


def test_a_file_or_folder_that_cannot_be_read_is_named(tmp_path):
    (tmp_path / "own.yaml").write_bytes(OWN.encode("cp1251"))
    (tmp_path / "folder.yaml").mkdir()
    with pytest.raises(ProgrammeError, match=r"own\.yaml, .*UTF-8"):
        Catalogue(tmp_path).editions("own")
    with pytest.raises(ProgrammeError, match=r"folder\.yaml: файл не читается"):
        Catalogue(tmp_path).editions("folder")
    with pytest.raises(ProgrammeError, match="gone: нет такой папки"):
        Catalogue(tmp_path / "gone").ids()


def test_two_editions_cannot_share_a_name(tmp_path):
    catalogue = catalogue_with(tmp_path, own=OWN, own_2="id: own\nextends: own\nsince: 2024-01-01")
    with pytest.raises(ProgrammeError, match="то же значение edition"):
        catalogue.editions("own")


def test_a_changed_copy_has_its_own_hash_and_sheet():
    (programme,) = CATALOGUE.editions("with-profits")
    digest = programme.digest
    later = programme.model_copy(update={"since": day("2027-01-01")})
    assert later.digest != digest
    assert any(re.fullmatch(r"1\sянваря\s2027.*", row.value) for row in sheet(later))


def test_a_built_in_programme_cannot_be_replaced_in_silence(tmp_path):
    with pytest.raises(ProgrammeError, match="занято встроенной"):
        catalogue_with(tmp_path, pension="id: pension").ids()


def test_the_manuals_programme_passes_the_manuals_case(tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "programmes.md").read_text(encoding="utf-8")
    programme, cases, edition = re.findall(r"```yaml\n(.*?)```", manual, flags=re.DOTALL)
    catalogue = catalogue_with(tmp_path, **{"steady-5": programme, "steady-5_2027": edition})
    assert [one.edition for one in catalogue.editions("steady-5")][-1] == "2027"
    assert check_case(load_yaml(cases)[0], catalogue) == []
