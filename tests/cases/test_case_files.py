from pathlib import Path

import pytest

from policies.rules.cases import check_paths
from policies.rules.catalogue import Catalogue

CATALOGUE = Catalogue()


@pytest.mark.parametrize("path", sorted(Path(__file__).parent.glob("*.yaml")), ids=lambda path: path.stem)
def test_every_case_gets_its_right_answers(path):
    report = check_paths([path], CATALOGUE)
    assert report.failures == []
    assert report.passed > 0
