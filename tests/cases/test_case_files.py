import json
from pathlib import Path

import pytest

from policies.rules.cases import check_case
from policies.rules.catalogue import Catalogue
from policies.rules.record import Record
from policies.rules.yaml_text import load_yaml

CATALOGUE = Catalogue()
FILES = {
    path.stem: load_yaml(path.read_text(encoding="utf-8"))
    for path in sorted(Path(__file__).parent.glob("*.yaml"))
}
CASES = [pytest.param(case, id=f"{file}: {case['name']}") for file, cases in FILES.items() for case in cases]


@pytest.mark.parametrize("case", CASES)
def test_a_case_gets_its_right_answers(case):
    assert check_case(case, CATALOGUE) == []


@pytest.mark.parametrize("file", FILES)
def test_a_record_comes_back_from_storage_exactly_as_it_was(file):
    for case in FILES[file]:
        record = Record.model_validate(case["contract"])
        stored = json.loads(json.dumps(record.as_data()))
        # By `repr`, since True == Decimal(1).
        assert repr(Record.model_validate(stored)) == repr(record), case["name"]
