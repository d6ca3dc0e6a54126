import pytest
from django.utils import timezone

from portal.accounts.notices import access_change_announce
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
