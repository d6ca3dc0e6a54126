import json

import pytest
from django.contrib.auth.models import Permission
from django.urls import reverse
from django.utils import timezone
from django.utils.html import strip_tags

from portal.audit.models import Details
from portal.core.admin_pages import admin_url
from portal.notices import texts
from portal.notices.kinds import NoticeKind, all_notice_kinds, notice_kind
from portal.notices.models import NoticeText
from portal.notices.segments import count_segments
from portal.notices.services import Recipient, notice_queue
from tests.support.journeys import act, action_page, fresh, text_of

DEFAULT = {"title": "Взнос", "body": "Внесите $amount.\n$note", "sms": "$insurer: внесите $amount"}
KIND = notice_kind(NoticeKind("test.editable", **DEFAULT))
LIST = reverse("admin:notices_noticetext_changelist")


@pytest.fixture
def editor(chief):
    chief.user.user_permissions.set(
        Permission.objects.filter(codename__in=["view_noticetext", "change_noticetext"])
    )
    return chief


@pytest.fixture
def row(editor):
    assert KIND.name in text_of(editor.get(LIST))
    return NoticeText.objects.get(kind=KIND.name)


def tell(row, key="k", **values):
    values = {"amount": "5 ₽", "note": "", "passport": "0000 000000", **values}
    return notice_queue(
        KIND, key=key, to=Recipient("person:1"), subject=row, values=values, now=timezone.now()
    )


def audited(action):
    return json.loads(Details.objects.get(entry__action=action).text)


def test_an_edited_text_is_used_for_new_notices_and_can_be_taken_back(editor, row):
    earlier = tell(row, "earlier")
    act(
        editor,
        row,
        "edit",
        **{**DEFAULT, "body": "Внесите $amount.\r\n$note", "sms": "Ждём ${amount}, не $$"},
    )
    assert (tell(row, "edited").sms, fresh(earlier).sms) == ("Ждём 5 ₽, не $", "Образец-Жизнь: внесите 5 ₽")
    assert (fresh(row).title, fresh(row).body) == ("", "")
    edit = audited("notice_text.edited")
    assert (edit["before"], edit["after"]["sms"]) == (DEFAULT, "Ждём ${amount}, не $$")
    assert "Образец-Жизнь: внесите" in text_of(editor.get(action_page(row, "reset")))
    act(editor, row, "reset")
    assert tell(row, "reset").sms == earlier.sms
    assert audited("notice_text.reset")["after"] == DEFAULT


def test_a_preview_counts_segments_warns_of_what_is_left_out_and_saves_nothing(editor, row):
    wording = {**DEFAULT, "body": "<b>$amount</b>", "sms": "я" * 60 + "$amount", "preview": ""}
    page = text_of(editor.post(action_page(row, "edit"), wording))
    assert "71 знак, 2 части" in page and "не хватает: $insurer, $note." in strip_tags(page)
    assert "&lt;b&gt;12 500,00 ₽&lt;/b&gt;" in page
    assert fresh(row).edited_at is None


@pytest.mark.parametrize(
    ("sms", "cause"),
    [
        ("Паспорт $passport", "нет подстановки $passport. Есть: $amount, $insurer, $insurer_phone, $note."),
        ("${amount.__class__}", "Непонятная запись «${amount.__class__}»"),
        ("Внесите $сумма", "Непонятная запись «$сумма»"),
        ("100 $", "пишется как $$"),
        ("я" * 537, "Получается 9 СМС"),
        ("  ", "Заполните это поле"),
    ],
)
def test_a_bad_text_is_refused_with_the_cause_and_stays_in_the_form(editor, row, sms, cause):
    response = editor.post(action_page(row, "edit"), {**DEFAULT, "title": "Новая тема", "sms": sms})
    assert cause in response.context["form"].errors["sms"][0]
    assert "Новая тема" in text_of(response) and fresh(row).edited_at is None


def test_a_text_runs_no_code(editor, row):
    sms = "{{ 7|add:7 }} {% debug %} {amount.__class__} %(amount)s"
    act(editor, row, "edit", **{**DEFAULT, "sms": sms})
    assert tell(row).sms == sms


@pytest.mark.parametrize("stored", ["$gone", "$passport", "$", "$note", "$amount" * 200])
def test_a_text_that_no_longer_fits_gives_way_to_the_default(editor, row, stored, caplog):
    NoticeText.objects.filter(pk=row.pk).update(title="Своя тема", sms=stored)
    notice = tell(row)
    assert (notice.title, notice.sms) == ("Своя тема", "Образец-Жизнь: внесите 5 ₽")
    assert "was not used" in caplog.text
    assert editor.get(admin_url(row)).status_code == editor.get(action_page(row, "edit")).status_code == 200


def test_other_staff_neither_see_nor_edit_the_texts(row, clerk):
    assert clerk.get(LIST).status_code == 403
    assert clerk.post(action_page(row, "edit"), {**DEFAULT, "sms": "Своё"}).status_code == 403


def test_every_place_has_an_example_in_russian():
    kinds = [kind for kind in all_notice_kinds() if not kind.name.startswith("test.")]
    places = {name: value for kind in kinds for name, value in texts.examples(kind).items()}
    assert places and [name for name, value in places.items() if name in value] == []


def test_every_kinds_own_text_would_pass_the_editor():
    for kind in all_notice_kinds():
        for part, text in texts.default_wording(kind).items():
            assert texts.fill(kind, part, text, texts.examples(kind))


@pytest.mark.parametrize(
    ("text", "segments"),
    [
        ("", 0),
        *[
            ("я" * length, count)
            for length, count in [(70, 1), (71, 2), (134, 2), (135, 3), (201, 3), (202, 4)]
        ],
        *[("a" * length, count) for length, count in [(160, 1), (161, 2), (306, 2), (307, 3)]],
        ("a" * 70 + "я", 2),
        ("[" * 80, 1),
        ("[" * 81, 2),
        ("😀" * 35, 1),
        ("😀" * 67, 3),
    ],
    ids=lambda value: f"{value[-1:]}{len(value)}" if isinstance(value, str) else None,
)
def test_segments_are_counted_as_operators_bill_them(text, segments):
    assert count_segments(text) == segments
