import pytest
from django.utils import timezone

from portal.accounts.models import Person
from portal.accounts.notices import access_change_announce
from portal.accounts.selectors import as_recipient, person_matches
from portal.notices.selectors import inbox_of
from tests.support.journeys import fresh, text_of

pytestmark = pytest.mark.embedded_only


def test_a_person_chooses_their_channels(anna):
    assert anna.post("/profile/", {"wants_email": "on"}).url == "/profile/"
    chosen = fresh(anna.person)
    assert (chosen.wants_sms, chosen.wants_email) == (False, True)


def test_the_inbox_shows_a_persons_own_notices_and_marks_them_read(anna, boris):
    access_change_announce(anna.user, "заменён замок", now=timezone.now())
    unread = inbox_of(anna.person.inbox_key).filter(read_at=None)
    assert "заменён замок" not in text_of(boris.get("/notices/")) and unread.exists()
    assert "заменён замок" in text_of(anna.get("/notices/")) and not unread.exists()


def test_nothing_is_sent_to_someone_reported_dead(anna):
    anna.person.reported_dead_on = timezone.now().date()
    assert not (as_recipient(anna.person).phone or as_recipient(anna.person).email)


@pytest.mark.parametrize("typed", ["01-01", " anna@example.com"])
def test_a_person_is_found_by_the_end_of_their_phone_or_by_their_address(anna, boris, typed):
    assert Person.objects.get(person_matches(typed)) == anna.person
