"""A row is a link only for one who may open it."""

import pytest
from django.utils import timezone

from policies.care.questions import question_ask
from portal.accounts.roles import Role
from portal.core.admin_pages import admin_link, admin_url
from portal.deadlines.models import Deadline
from tests.support.cast import hire
from tests.support.journeys import act, draft, leave, text_of

pytestmark = pytest.mark.embedded_only


def test_a_deadline_leads_to_a_question_only_those_who_read_questions(anna, chief):
    question = question_ask(person=anna.person, contract=None, text="Где полис?", now=timezone.now())
    deadline, finance = Deadline.objects.get(subject_type="care.question"), hire("finance", Role.FINANCE)
    for address in ("/admin/deadlines/deadline/", admin_url(deadline)):
        assert admin_url(question) in text_of(chief.get(address))
        page = text_of(finance.get(address))
        assert str(question).replace("\u00a0", " ") in page and admin_url(question) not in page


def test_a_colleagues_name_is_a_link_only_for_an_administrator(anna, contract, clerk, chief):
    page = admin_url(act(clerk, leave(anna, contract), "take"))
    assert admin_url(clerk.user) in text_of(chief.get(page))
    assert admin_url(clerk.user) not in text_of(clerk.get(page))


def test_a_row_that_its_list_leaves_out_is_no_link(anna, contract, clerk, rf):
    request, unsigned = rf.get("/admin/"), draft(anna, contract)
    request.user = clerk.user
    assert admin_link(request, unsigned) == str(unsigned)
    assert admin_url(contract) in admin_link(request, contract)
