import re
from io import StringIO

import pytest
from django.contrib.sessions.models import Session
from django.core.management import CommandError, call_command
from django.urls import reverse
from django.utils import timezone

from policies.api.frame.problems import ApiError
from policies.api.frame.rates import count_request
from policies.api.models import Key
from policies.api.services import key_create, key_revoke
from portal.accounts.models import User
from portal.audit.models import Entry
from portal.core.errors import Refusal
from tests.support.cast import load
from tests.support.journeys import act, text_of
from tests.support.records import with_profits

pytestmark = pytest.mark.embedded_only


def status_with(client, secret):
    return client.get("/api/v1/contracts/", headers={"Authorization": f"Bearer {secret}"}).status_code


def issue(browser):
    fields = {"name": "Учётная система", "scopes": ["contracts:read"]}
    return browser.post(reverse("admin:api_key_list_action", args=["new"]), fields)


def secret_in(response):
    return re.search(r"lck_[\w-]{43}", text_of(response))[0]


def test_an_administrator_is_shown_a_key_once_and_revokes_it(chief, clerk, client):
    assert issue(clerk).status_code == 403
    secret, key = secret_in(issue(chief)), Key.objects.get()
    assert status_with(client, secret) == 200 and key.created_by == chief.user
    assert secret not in text_of(chief.get(reverse("admin:api_key_change", args=[key.pk])))
    assert secret not in str([session.get_decoded() for session in Session.objects.all()])
    assert not (key.user.is_active or key.user.is_staff or key.user.has_usable_password())

    assert str(act(chief, key, "revoke").used_on) == "2025-04-28"
    assert status_with(client, secret) == 401
    log = Entry.objects.filter(subject_type="api.key").order_by("pk").values_list("action", "actor_id")
    assert [entry for entry in log if entry[0] != "staff.opened"] == [
        ("api_key.created", chief.user.pk),
        ("api.listed", key.user_id),
        ("api_key.revoked", chief.user.pk),
    ]


def test_a_key_from_the_demo_does_not_outlive_it(chief, client):
    User.objects.filter(pk=chief.user.pk).update(sample=True)
    secret = secret_in(issue(chief))
    assert status_with(client, secret) == 200
    load(with_profits())
    assert status_with(client, secret) == 401


def test_the_command_makes_lists_and_revokes(db, client):
    def api_key(*arguments):
        call_command("api_key", *arguments, stdout=(printed := StringIO()))
        return printed.getvalue().strip()

    with pytest.raises(CommandError, match="No such scope: everything"):
        api_key("create", "CRM", "everything")
    secret = api_key("create", "CRM", "contracts:read", "calculator")
    assert api_key("list") == f"{secret[:10]}\tCRM\tcalculator contracts:read\tlast used never"
    assert status_with(client, secret) == 200
    with pytest.raises(CommandError, match="No keys in use"):
        api_key("revoke", "lck_")
    api_key("revoke", secret[:10])
    assert (status_with(client, secret), api_key("list")) == (401, "")


@pytest.mark.parametrize(("name", "scopes", "field"), [("CRM", [], "scopes"), (" ", ["calculator"], "name")])
def test_a_key_needs_a_name_and_a_scope(db, name, scopes, field):
    with pytest.raises(Refusal) as refused:
        key_create(name=name, scopes=scopes, actor=None, now=timezone.now())
    assert refused.value.field == field and not User.objects.exists()


def test_a_key_is_revoked_once(system, clock):
    key_revoke(key=system.key, actor=None, now=(first := timezone.now()))
    with pytest.raises(Refusal, match="уже отозван"):
        key_revoke(key=system.key, actor=None, now=clock("2025-04-29"))
    assert Key.objects.get().revoked_at == first


def test_a_damaged_or_unreachable_file_of_rates_stops_no_request_and_mends_itself(settings, tmp_path, clock):
    settings.API_REQUESTS_PER_MINUTE, settings.DATA_DIR = 1, tmp_path / "data"
    count_request("CRM", now=timezone.now())
    settings.DATA_DIR.mkdir()
    (settings.DATA_DIR / "api-rates.sqlite3").write_text("not a database " * 100)
    for _ in range(2):
        count_request("CRM", now=timezone.now())
    with pytest.raises(ApiError):
        count_request("CRM", now=timezone.now())
