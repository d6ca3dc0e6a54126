"""A customer's page, and the notes on it and on others."""

import pytest

from policies.applications.models import Application
from policies.care.questions import question_ask
from policies.desk import customer
from policies.desk.models import Note
from portal.accounts.roles import Role
from portal.audit.models import Entry
from portal.core.admin_pages import admin_url
from tests.support.cast import hire
from tests.support.journeys import act, approve, draft, leave, text_of

pytestmark = pytest.mark.embedded_only


def notes_page(row):
    return f"/admin/notes/{row._meta.model_name}/{row.pk}/"


def test_it_tells_the_story_latest_first_and_the_read_is_logged(anna, contract, clerk, clock, monkeypatch):
    question_ask(person=anna.person, contract=None, text="Где мой полис?", now=clock("2025-04-28 13:00"))
    clock("2025-04-29")
    application = leave(anna, contract)
    clock("2025-04-30")
    approve(clerk, application)
    page = clerk.get(admin_url(anna.person))
    story = text_of(page).partition('id="timeline"')[2]
    told = ["Выплата: к выплате", "Заявление подписано", "Где мой полис?", "Поступил взнос"]
    assert sorted(told, key=story.index) == told
    read = Entry.objects.latest("pk")
    assert (read.action, read.subject(), read.actor_id) == ("staff.opened", anna.person, clerk.user.pk)
    assert "Где мой полис?" not in text_of(clerk.get(admin_url(anna.person), {"topic": "money"}))
    assert "Где мой полис?" not in text_of(hire("finance", Role.FINANCE).get(admin_url(anna.person)))
    monkeypatch.setattr(customer, "PAGE", 3)
    pages = [customer.timeline_of(anna.person, reader=clerk.user, topic="", page=n)[0] for n in range(1, 6)]
    assert [one for some in pages for one in some] == page.context["happenings"]


def test_an_unsigned_draft_is_not_on_it(anna, contract, clerk):
    draft(anna, contract)
    assert "Заявлений нет" in text_of(clerk.get(admin_url(anna.person)))


def test_what_is_written_on_a_claim_is_for_the_claims_department_alone(anna, contract, clerk):
    application, support = leave(anna, contract), hire("support", Role.SUPPORT)
    act(clerk, application, "ask", request="Выписка от кардиолога", reply_by="20.05.2025")
    clerk.post(notes_page(application), {"note-text": "Похоже на инфаркт"})
    assert "кардиолога" in text_of(support.get(admin_url(anna.person)))
    Application.objects.update(kind="claim")
    assert "кардиолога" in text_of(clerk.get(admin_url(anna.person)))
    assert "кардиолога" not in text_of(support.get(admin_url(anna.person)))
    assert "инфаркт" not in text_of(support.get(admin_url(application)))
    assert support.post(notes_page(application), {"note-text": "Ещё"}).status_code == 403
    assert support.get(f"{notes_page(application)}{Note.objects.get().pk}/").status_code == 403


def test_only_its_author_or_an_administrator_removes_a_note(contract, clerk, chief):
    for remover in (clerk, chief):
        clerk.post(notes_page(contract), {"note-text": "Не тот клиент"})
        page = f"{notes_page(contract)}{Note.objects.get().pk}/"
        assert "её автор" in text_of(hire(f"other-{remover.user.pk}", Role.SUPPORT).post(page))
        remover.post(page)
        assert not Note.objects.exists()
