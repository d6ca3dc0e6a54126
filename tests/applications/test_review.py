"""What the services of review refuse, whichever page or system asks."""

from datetime import date

import pytest
from django.utils import timezone

from policies.applications.models import Stage
from policies.applications.services import review
from policies.applications.services.letters import letters_delivered
from policies.applications.services.progress import deadlines_recount
from portal.accounts.roles import Role
from portal.audit.models import Entry
from portal.core.errors import Refusal
from portal.deadlines.selectors import open_deadlines
from tests.applications.test_exit_obstacles import on_paper
from tests.claims.stories import duties
from tests.support.cast import hire
from tests.support.journeys import act

pytestmark = pytest.mark.embedded_only


def by(staff, application):
    return {"application_id": application.pk, "actor": staff.user, "now": timezone.now()}


@pytest.fixture
def filed(contract, clerk):
    return on_paper(clerk, contract)


def test_only_its_own_department_takes_an_application(filed, clerk):
    with pytest.raises(Refusal, match="другой отдел"):
        review.application_take(**by(hire("support", Role.SUPPORT), filed))
    assert act(clerk, filed, "take").assignee == clerk.user


def test_staff_go_on_without_the_answer_that_they_asked_for(filed, clerk):
    act(clerk, filed, "ask", request="Пришлите полис", reply_by="12.05.2025")
    assert act(clerk, filed, "resume").state == Stage.IN_REVIEW
    assert duties(filed) == {"decide": "2025-05-16"}


def test_a_deadline_is_counted_afresh_on_request(filed):
    open_deadlines(filed).update(due_on=date(2030, 1, 1))
    deadlines_recount(filed, timezone.now())
    assert duties(filed) == {"decide": "2025-05-16"}


def test_no_delivery_is_logged_where_no_letter_waits(filed, clerk):
    letters_delivered(how="почтой", **by(clerk, filed))
    assert not Entry.objects.filter(action="application.letter_delivered").exists()
