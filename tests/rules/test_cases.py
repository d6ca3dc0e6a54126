import json

import pytest

from policies.rules.cases import check_paths
from tests.rules.contracts import CATALOGUE, SINGLE

DEATH = {"question": "claim", "given": {"outcome": "death", "event_date": "2024-01-10"}}


def case(**ask):
    return {
        "name": "пример",
        "contract": SINGLE,
        "ask": [{"question": "status", "date": "2024-02-01", **ask}],
    }


def check(folder, *cases):
    (folder / "cases.yaml").write_text(json.dumps(cases, ensure_ascii=False), encoding="utf-8")
    return check_paths([folder], CATALOGUE)


@pytest.mark.parametrize(
    ("wrong", "words"),
    [
        (case(expect={"state": "lapsed"}), "state: ожидалось lapsed, получено in_force"),
        (case(expect={"arrears": None}), "ожидалось null"),
        (case(expect={"ended": "2024-01-01"}), "получено null"),
        (case(expect={"arrears": "0.01"}), "ожидалось 0.01"),
        (case(expect={"arrears": "много"}), "ожидалось много, получено 0.00"),
        (
            case(question="exit", expect={"recipients": []}),
            "получено [{role: holder, name: , position: null}]",
        ),
        (case(expect={"colour": "red"}), "colour: в ответе нет такого ключа"),
        (case(expect={}), "expect"),
        (case(**DEATH, expect={"benefits": {}}), "получено {death: 1000000.00}"),
        (case(**DEATH, expect={"payees": []}), "получено [1000000.00]"),
        (case(question="weather", expect={"state": "x"}), "нет такого вопроса"),
        (
            case(question="claim", given={"outcome": "death"}, expect={"total": "0"}),
            "event_date: не заполнено",
        ),
        (case(expect={"state": "x"}) | {"contract": SINGLE | {"programme": "x"}}, "нет программы"),
        ("just text", "пример 2"),
    ],
)
def test_a_wrong_case_is_named_and_does_not_stop_the_rest(tmp_path, wrong, words):
    right = case(expect={"state": "in_force", "arrears": "0", "policy_year": 1, "ended": None})
    report = check(tmp_path, right, wrong, right)
    assert (report.passed, report.failed) == (2, 1)
    assert words in report.failures[0]


def test_a_path_with_nothing_to_check_fails(tmp_path):
    (tmp_path / "empty").mkdir()
    (tmp_path / "broken.yaml").write_text("- a: b: c")
    (tmp_path / "blank.yaml").write_text("")
    report = check_paths(
        [tmp_path / name for name in ("empty", "broken.yaml", "blank.yaml", "gone")], CATALOGUE
    )
    assert (report.passed, report.failed) == (0, 4)
    assert "строка 1" in report.failures[1]
