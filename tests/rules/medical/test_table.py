import json

import pytest

from policies.rules.medical import InjuryTable, assess_injuries, injury_table
from policies.rules.questions import ClaimFacts, Injury

NAMES = ["endowment-1", "endowment-2"]


# The first book prints 301 values and 65 pairs; we add two for article 20, three add-ons and one pair.
@pytest.mark.parametrize(
    ("name", "articles", "values", "burn_bands", "sight_pairs"),
    [("endowment-1", 110, 301 + 2 + 3, 11, 65 + 1), ("endowment-2", 72, 183 + 1, 10, 50)],
)
def test_the_tables_are_complete(name, articles, values, burn_bands, sight_pairs):
    table = injury_table(name)
    items = [item for article in table.articles for item in article.items]
    further = sum(item.each_further not in (None, item.percent) for item in items)

    assert [article.number for article in table.articles] == [str(n) for n in range(1, articles + 1)]
    assert sum(1 + len(item.from_age) for item in items) + further == values
    assert len(table.burns.bands) == burn_bands
    assert sum(map(len, table.sight.percents.values())) == sight_pairs


@pytest.mark.parametrize("name", NAMES)
def test_a_table_survives_storage_that_reorders_keys(name):
    table = injury_table(name)
    stored = InjuryTable.model_validate(json.loads(json.dumps(table.model_dump(mode="json"), sort_keys=True)))

    assert stored == table
    assert stored.entries() == table.entries()


@pytest.mark.parametrize("name", NAMES)
def test_every_row_of_the_picker_pays_and_its_flags_are_true(name):
    table = injury_table(name)

    def share(entry, **details):
        injury = Injury(article=entry.article, item=entry.item, **details)
        facts = ClaimFacts(outcome="injury", event_date="2025-02-10", injuries=[injury])
        return assess_injuries(table, facts, age=30).share

    for entry in table.entries():
        if entry.item != "доп":
            assert share(entry) > 0
            assert (share(entry, count=2) > share(entry)) == entry.takes_count
            assert entry.takes_surgery or share(entry, surgery=True) == share(entry)


def test_the_picker_tells_staff_the_rate_and_what_to_check():
    rows = {(entry.article, entry.item): entry for entry in injury_table("endowment-1").entries()}

    assert rows["29", None].percent == "3\u00a0%, за каждое следующее — 2\u00a0%"
    assert rows["98", "б"].label == "Ложный сустав голени: большеберцовая кость"
    assert "через 9 мес." in rows["98", "б"].note
    assert rows["98", "б"].takes_surgery
    assert not rows["99", "а"].takes_surgery
    assert rows["29", None].takes_count and not rows["98", "б"].takes_count


def test_a_rule_that_names_a_missing_item_is_refused():
    data = injury_table("endowment-2").model_dump(mode="json") | {"highest_only": [["28", "29я"]]}
    with pytest.raises(ValueError, match="29я"):
        InjuryTable.model_validate(data)


def test_a_repeated_article_and_a_short_row_of_burns_are_refused():
    data = injury_table("endowment-2").model_dump(mode="json")
    with pytest.raises(ValueError, match="повторяется номер статьи"):
        InjuryTable.model_validate(data | {"articles": [*data["articles"], data["articles"][0]]})
    first, *others = data["articles"]
    with pytest.raises(ValueError, match="повторяется номер статьи"):
        InjuryTable.model_validate(data | {"articles": [first | {"items": first["items"] * 2}, *others]})
    data["burns"]["bands"][0]["percents"].pop()
    with pytest.raises(ValueError, match="по одному числу на степень"):
        InjuryTable.model_validate(data)


def test_an_unknown_table_is_named_beside_the_known_ones():
    with pytest.raises(ValueError, match=r"«third»\. Есть: endowment-1, endowment-2"):
        injury_table("third")
