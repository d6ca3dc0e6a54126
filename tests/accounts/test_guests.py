import pytest
from django.test import Client
from django.utils import timezone

from portal.accounts.models import User
from portal.accounts.recovery import phone_change_by_staff
from tests.care.stories import OTHER_PHONE, locked_out
from tests.claims.stories import knock as knock_as
from tests.support.journeys import text_of
from tests.support.records import ANNA

pytestmark = pytest.mark.embedded_only

NEW_PHONE = "+79005550188"


def test_after_a_change_of_phone_the_public_door_opens_to_the_new_one_only(clerk, sms, clock):
    guest, _ = locked_out()
    phone_change_by_staff(user=guest.user, phone=NEW_PHONE, grounds="", actor=clerk.user, now=timezone.now())

    def knock(phone):
        visitor = Client()
        visitor.post("/guest/?kind=locked-out", {"name": ANNA["name"], "born": ANNA["born"], "phone": phone})
        return visitor.post("/guest/code/", {"code": sms.last_code(phone)}, follow=True)

    refused = knock(OTHER_PHONE)
    assert "укажите новый номер" in text_of(refused) and not refused.wsgi_request.user.is_authenticated
    assert knock(NEW_PHONE).wsgi_request.user.pk == guest.user.pk


VISITOR = {"name": ANNA["name"], "born": ANNA["born"], "phone": OTHER_PHONE}
DOOR = "/guest/?kind=locked-out"


def test_the_door_asks_for_all_it_needs_and_lets_a_customer_straight_through(client, anna):
    assert list(client.post(DOOR, VISITOR | {"phone": ""}).context["form"].errors) == ["phone"]
    assert client.get("/guest/code/").url == "/guest/"
    assert anna.get(DOOR).url == "/apply/locked-out/"


def test_a_guests_code_is_sent_again_and_opens_nothing_once_the_account_is_closed(client, db, sms, clock):
    knock_as(VISITOR, "locked-out")
    User.objects.update(is_active=False)
    client.post(DOOR, VISITOR)
    clock("2025-04-28 12:01")
    assert "ещё один код" in text_of(client.post("/guest/code/", {"resend": ""}, follow=True))
    assert len(sms.sent) == 3
    assert "Вход приостановлен" in text_of(client.post("/guest/code/", {"code": sms.last_code()}))


def test_a_guest_with_no_password_proves_themselves_again_at_the_door(db, clock):
    guest, _ = knock_as(VISITOR, "locked-out")
    clock("2025-04-28 12:11")
    assert guest.get("/profile/phone/").url == "/guest/"


def test_a_form_that_a_guest_sent_too_late_is_offered_again_past_the_door(db, sms, clock):
    guest, _ = knock_as(VISITOR, "locked-out")
    guest.get("/apply/locked-out/")
    clock("2025-04-28 13:00")
    guest.post("/apply/locked-out/", {"about": "В банке"})
    guest.post(DOOR, VISITOR)
    assert "В банке" in text_of(guest.post("/guest/code/", {"code": sms.last_code()}, follow=True))
