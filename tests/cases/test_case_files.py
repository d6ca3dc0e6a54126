import json
from pathlib import Path

import pytest

from policies.rules.cases import check_paths
from policies.rules.catalogue import Catalogue
from policies.rules.record import Record
from policies.rules.yaml_text import load_yaml

CATALOGUE = Catalogue()


@pytest.mark.parametrize("path", sorted(Path(__file__).parent.glob("*.yaml")), ids=lambda path: path.stem)
def test_every_case_gets_its_right_answers(path):
    report = check_paths([path], CATALOGUE)
    assert report.failures == []
    assert report.passed > 0


@pytest.mark.parametrize("path", sorted(Path(__file__).parent.glob("*.yaml")), ids=lambda path: path.stem)
def test_a_record_comes_back_from_storage_exactly_as_it_was(path):
    for case in load_yaml(path.read_text(encoding="utf-8")):
        record = Record.model_validate(case["contract"])
        stored = json.loads(json.dumps(record.as_data()))
        # By `repr`, since True == Decimal(1).
        assert repr(Record.model_validate(stored)) == repr(record), case["name"]
