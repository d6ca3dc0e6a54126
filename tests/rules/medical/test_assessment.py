import re
from decimal import Decimal

import pytest

from policies.rules.medical import assess_injuries, injury_table
from policies.rules.questions import ClaimFacts

FIRST, SECOND = "endowment-1", "endowment-2"


def injury(text):
    """`97б` is an article and item; `*3` adds a count, `!` an operation."""
    article, item, count, surgery = re.fullmatch(r"(\d+)([^*!]*)(?:\*(\d+))?(!?)", text).groups()
    return {"article": article, "item": item or None, "count": count or 1, "surgery": bool(surgery)}


def assess(name, injuries="", *, age=44, **facts):
    listed = [injury(text) for text in injuries.split()]
    claim = ClaimFacts(outcome="injury", event_date="2025-02-10", injuries=listed, **facts)
    return assess_injuries(injury_table(name), claim, age=age)


def percent(*args, **facts):
    return assess(*args, **facts).share * 100


def check_in_both_orders(name, injuries, expected):
    assert percent(name, injuries) == expected
    assert percent(name, " ".join(reversed(injuries.split()))) == expected


@pytest.mark.parametrize(
    ("name", "injuries", "expected"),
    [
        *[
            (FIRST, *row)
            for row in [("1", 5), ("1б", 20), ("4з", 100), ("45в", 25), ("72б", 75), ("95ж", 35)]
        ],
        *[(SECOND, *row) for row in [("8", 5), ("19а", 35), ("25г", 7), ("53б", 30), ("3ж", 5), ("27б", 3)]],
        (FIRST, "20", 5),
        (FIRST, "20в", 5),
        (FIRST, "", 0),
    ],
)
def test_an_article_pays_its_printed_figure(name, injuries, expected):
    assert percent(name, injuries) == expected


@pytest.mark.parametrize(
    ("name", "injuries", "expected"),
    [
        (FIRST, "95а 95ж", 35),
        (FIRST, "1 1а", 15),
        (FIRST, "28 28", 10),
        (FIRST, "42а 42б", 5),
        (FIRST, "63 64*3", 9),
        (FIRST, "62а 63 64*3 65", 30),
        (FIRST, "7 8б", 40),
        (FIRST, "26б 30а", 10),
        (SECOND, "59а 59ж", 20),
        (SECOND, "28а 29 30*4", 12),
    ],
)
def test_only_the_worst_of_rival_findings_is_paid(name, injuries, expected):
    check_in_both_orders(name, injuries, expected)


@pytest.mark.parametrize(
    ("name", "injuries", "expected"),
    [
        (SECOND, "8 19а 25г 53б", 77),
        (FIRST, "45а 45в", 30),
        (FIRST, "45а 45а", 5),
        (FIRST, "50а 50б", 50),
        (FIRST, "80а 80б 80в", 20),
        (FIRST, "67а 67г", 10),
        (FIRST, "87б 87г 87г", 35),
        (FIRST, "1а 1доп", 20),
        (FIRST, "100б! 100доп", 25),
        (FIRST, "106б 106доп", 15),
        (SECOND, "20а 20в", 40),
        (SECOND, "46а 46в", 8),
        (SECOND, "50 50", 6),
    ],
)
def test_articles_add_up_and_so_do_the_items_that_the_notes_name(name, injuries, expected):
    check_in_both_orders(name, injuries, expected)


@pytest.mark.parametrize(
    ("name", "injuries", "expected"),
    [
        (FIRST, "1б 5 23", 20),
        (FIRST, "1а 5 23", 30),
        (FIRST, "27б 30в 26а", 45),
        (FIRST, "27а 30в", 25),
        (FIRST, "39а 42е", 40),
        (FIRST, "43 44а", 40),
        (FIRST, "49б 51в", 30),
        (FIRST, "49б 51в 51г", 40),
        (FIRST, "52б 54в", 30),
        (FIRST, "52а 54в", 20),
        (FIRST, "99а 58б 57а", 65),
        (FIRST, "104г 58б", 30),
        (FIRST, "104в 58б", 25),
        (FIRST, "109в 47а", 5),
        (FIRST, "109в 108", 20),
        (SECOND, "1в 4 11", 20),
        (SECOND, "43а 25б", 60),
        (SECOND, "71в 21а", 2),
        (SECOND, "71в 70", 13),
    ],
)
def test_a_finding_strikes_out_those_that_it_covers_and_no_others(name, injuries, expected):
    check_in_both_orders(name, injuries, expected)


@pytest.mark.parametrize(
    ("name", "injuries", "expected"),
    [
        (FIRST, "29*3 97б!", 32),
        (FIRST, "97а! 98а!", 25),
        (FIRST, "97а! 105а!", 21),
        (FIRST, "95а! 95ж", 45),
        (FIRST, "72б!", 75),
        (FIRST, "39а 37а!", 45),
        (FIRST, "77а 75а!", 75),
        (FIRST, "77а 97а!", 80),
        (FIRST, "97а! 58а", 15),
        (FIRST, "28! 58а", 13),
        (FIRST, "102", 5),
        (FIRST, "102!", 15),
        (FIRST, "102б", 15),
        (SECOND, "14*3 61б!", 9),
    ],
)
def test_surgery_adds_once_per_group_where_the_table_says_so(name, injuries, expected):
    check_in_both_orders(name, injuries, expected)


@pytest.mark.parametrize(
    ("name", "injuries", "expected"),
    [(FIRST, "29", 3), (FIRST, "29*3", 7), (FIRST, "85в*2", 10), (FIRST, "28*2", 10), (SECOND, "14*5", 6)],
)
def test_a_count_matters_only_for_what_is_counted(name, injuries, expected):
    assert percent(name, injuries) == expected


@pytest.mark.parametrize(("injuries", "expected"), [("58и 59г", 40), ("58и 59г 28", 50), ("4з 1", 100)])
def test_caps_hold_and_the_steps_say_so(injuries, expected):
    result = assess(FIRST, injuries)
    assert result.share * 100 == expected
    assert any("не больше" in step.label for step in result.steps)


@pytest.mark.parametrize(
    ("name", "injuries", "by_age"),
    [
        (FIRST, "55б", {14: 50, 15: 30, 17: 30, 18: 15}),
        (FIRST, "56в", {39: 50, 40: 30, 49: 30, 50: 15}),
        (SECOND, "23", {14: 50, 15: 30, 18: 15}),
    ],
)
def test_an_age_band_starts_on_the_birthday(name, injuries, by_age):
    assert {age: percent(name, injuries, age=age) for age in by_age} == by_age


def test_the_fallback_and_its_minimum_apply_only_when_nothing_else_pays():
    alone, beside = assess(SECOND, "72"), assess(SECOND, "72 13")

    assert (alone.share, alone.minimum) == (Decimal("0.001"), 500)
    assert (beside.share, beside.minimum) == (Decimal("0.05"), 0)
    assert (percent(FIRST, "110"), assess(FIRST, "110").minimum) == (1, 0)
    assert percent(FIRST, "110 28") == 10
    assert percent(FIRST, "110", burn={"area": "1", "degree": "II"}) == 5
    assert assess(SECOND, "72", burn={"area": "1", "degree": "II"}).minimum == 500


@pytest.mark.parametrize(
    ("name", "area", "degree", "expected"),
    [
        (FIRST, "0.4", "IV", 0),
        (FIRST, "0.5", "IV", 15),
        (FIRST, "5", "IV", 15),
        (FIRST, "5.1", "IV", 20),
        (FIRST, "25", "IIIБ", 45),
        (FIRST, "25", "iii b", 45),
        (FIRST, "25", "IIIA", 25),
        (FIRST, "25", "I", 0),
        (FIRST, "100", "II", 90),
        (SECOND, "5", "II", 0),
        (SECOND, "5.5", "IIIА", 10),
        (SECOND, "25", "IIIБ", 40),
    ],
)
def test_a_burn_band_includes_its_upper_bound(name, area, degree, expected):
    assert percent(name, burn={"area": area, "degree": degree}) == expected


@pytest.mark.parametrize(
    ("name", "before", "after", "expected"),
    [
        (FIRST, "0.8", "0.05", 40),
        (FIRST, "1", "0.1", 30),
        (FIRST, "1", "0", 50),
        (FIRST, "0.05", "0.00", 20),
        (FIRST, "0.8", "0.25", 0),
        (FIRST, "0.5", "0.8", 0),
        (SECOND, "1.0", "0.2", 15),
        (SECOND, "1.0", "0.7", 0),
    ],
)
def test_sight_pays_by_the_pair_of_acuities(name, before, after, expected):
    assert percent(name, sight={"before": before, "after": after}) == expected


def test_burn_and_sight_add_to_the_articles():
    facts = {"burn": {"area": "25", "degree": "IIIБ"}, "sight": {"before": "1.0", "after": "0.9"}}
    assert percent(FIRST, "60", **facts) == 10 + 45 + 3


@pytest.mark.parametrize(("typed", "meant"), list(zip("aAbBvgdeБ", "аабввгдеб", strict=True)))
def test_latin_and_capital_letters_name_the_same_item(typed, meant):
    assert assess(FIRST, f"95{typed}") == assess(FIRST, f"95{meant}")


@pytest.mark.parametrize(
    ("injuries", "facts", "message"),
    [
        ("111", {}, "нет статьи «111»"),
        ("97я", {}, "ст. 97 .* нет подпункта «я». Есть: а, б, в"),
        ("28а", {}, "ст. 28 .* нет подпункта «а»"),
        ("97", {}, "ст. 97 .* укажите подпункт"),
        ("1доп", {}, "надбавке по ст. 1"),
        ("56в", {"age": None}, "ст. 56в зависит от возраста"),
        ("", {"burn": {"area": "10", "degree": "III"}}, "нет степени «III»"),
        ("", {"burn": {"area": "101", "degree": "II"}}, "указано 101"),
    ],
)
def test_what_the_table_cannot_answer_is_named(injuries, facts, message):
    with pytest.raises(ValueError, match=message):
        assess(FIRST, injuries, **facts)


def test_the_steps_show_each_finding_and_why_one_was_dropped():
    steps = assess(FIRST, "1б! 5").steps

    assert [step.value.split()[0] for step in steps] == ["20", "0", "10", "30"]
    assert steps[1].clause == "ст. 5 таблицы выплат при травмах"
    assert steps[1].label.endswith("Не учитывается: входит в выплату за перелом основания черепа (ст. 1б)")
    assert not any(step.counts for step in steps)


@pytest.mark.parametrize(("most", "is_capped"), [(17, True), (18, False)])
def test_a_cap_takes_off_any_excess_and_is_silent_where_there_is_none(most, is_capped):
    table = injury_table(FIRST)
    table = table.model_copy(update={"caps": (table.caps[0].model_copy(update={"percent": Decimal(most)}),)})
    claim = ClaimFacts(outcome="injury", event_date="2025-02-10", injuries=[injury("58г"), injury("59а")])
    result = assess_injuries(table, claim, age=44)
    assert (result.share * 100, any("не больше" in step.label for step in result.steps)) == (most, is_capped)


def test_an_article_whose_items_pay_the_same_is_cited_without_a_letter():
    assert assess(FIRST, "20").steps[0].clause.startswith("ст. 20 ")
