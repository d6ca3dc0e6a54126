import pytest

from policies.rules.yaml_text import YamlError, load_yaml


def test_scalars_stay_as_typed():
    text = "{number: 007, phone: +79001234567, sum: 100.10, day: 2025-01-31, word: no, none: ~, on: true}"
    assert load_yaml(text) == {
        "number": "007",
        "phone": "+79001234567",
        "sum": "100.10",
        "day": "2025-01-31",
        "word": "no",
        "none": None,
        "on": True,
    }


def test_quoted_words_are_text_and_a_byte_order_mark_is_skipped():
    assert load_yaml('\ufeff- "null"\r\n- \'true\'\r\n- ""\r\n') == ["null", "true", ""]


def test_own_keys_win_over_merged_ones_and_the_first_merge_over_the_second():
    text = "a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {x: 3, <<: [*a, *b]}"
    assert load_yaml(text)["c"] == {"x": "3", "y": "1", "z": "2"}


LAUGHS = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 10)}]\n" for n in range(1, 10)
)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("a: 1\nb: 2\na: 3", 3, "повторяется"),
        (LAUGHS, 6, "слишком большой"),
        ("a: 1\nb: &b [*b]", 2, "якорю"),
        ("a: 1\nb: !!python/name:os.getcwd x", 2, "теги"),
        ("a: 1\nb: c: d", 2, "синтаксис"),
        ("a: 1\nb: \x00", 2, "недопустимый символ"),
        ("a: 1\n---\nb: 2", 2, "больше одного документа"),
        ("[" * 100, 1, "вложенность"),
        ("{[a]: b}", 1, "ключом"),
        ("a: &a 1\nb: {<<: *a}", 2, "ссылка на набор"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 25 else "",
)
def test_a_bad_file_is_refused_with_its_line(text, line, cause):
    with pytest.raises(YamlError, match=cause) as caught:
        load_yaml(text)
    assert caught.value.line == line
