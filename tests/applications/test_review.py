"""What the services of review refuse, whichever page or system asks."""

from datetime import date

import pytest
from django.utils import timezone

from policies.applications.models import Delay, Stage
from policies.applications.services import review
from policies.applications.services.delays import delay_start, pause_end
from policies.applications.services.letters import letters_delivered
from policies.applications.services.papers import papers_review
from policies.applications.services.progress import deadlines_recount
from portal.accounts.roles import Role
from portal.audit.models import Entry
from portal.core.errors import Refusal
from portal.deadlines.selectors import open_deadlines
from tests.applications.test_exit_obstacles import on_paper
from tests.claims.stories import INJURY, covered, duties
from tests.claims.test_rare_awards import on_paper as claim_on_paper
from tests.support.cast import hire
from tests.support.journeys import act, approve, fresh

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


def test_a_step_that_lacks_its_grounds_changes_nothing(filed, clerk):
    def refused(service, **given):
        with pytest.raises(Refusal) as refusal:
            service(**by(clerk, filed), **given)
        return refusal.value.message

    seen = filed.submissions.get().pk
    assert "причину отказа" in refused(review.application_refuse, reason=" ")
    assert "позже сегодняшней" in refused(
        review.application_ask_for_more, request="?", reply_by=date(2025, 4, 28)
    )
    assert "не дают для этого оснований" in refused(delay_start, way=Delay.Way.PAUSE, reason="")
    assert "не приостановлен" in refused(pause_end)
    assert "хотя бы по одному" in refused(papers_review, verdicts={}, seen_submission=seen)
    assert fresh(filed).state == Stage.FILED

    approve(clerk, filed)
    assert "уже есть решение" in refused(review.application_propose, findings={}, seen="")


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


def test_an_application_under_review_changes_hands_without_a_new_stage(filed, clerk):
    act(clerk, filed, "ask", request="Пришлите полис", reply_by="12.05.2025")
    colleague = hire("colleague", Role.CONTRACTS)
    taken = act(colleague, filed, "take")
    assert (taken.state, taken.assignee) == (Stage.WAITING, colleague.user)


def test_a_pause_starts_once_and_a_late_request_and_its_reminder_restart_no_clock(clerk, clock):
    claim = claim_on_paper(clerk, covered(), INJURY, payee="insured")
    delay_start(way=Delay.Way.PAUSE, reason="Проверка", **by(clerk, claim))
    with pytest.raises(Refusal, match="уже приостановлен"):
        delay_start(way=Delay.Way.PAUSE, reason="Проверка", **by(clerk, claim))
    clock("2025-09-01")
    for _ in range(2):
        assert act(clerk, claim, "ask", request="Пришлите справку", reply_by="15.09.2025").asked_late
    answered = act(
        clerk, claim, "paper", channel="office", received_on="01.09.2025", payee="insured", **INJURY
    )
    assert (answered.state, answered.papers_complete_on) == (Stage.IN_REVIEW, date(2025, 4, 28))
