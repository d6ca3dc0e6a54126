"""The people whom tests use, and the phone network that their messages reach."""

import re
from dataclasses import dataclass
from datetime import datetime
from uuid import uuid4

import pytest
from django.test import Client
from django.utils import timezone
from django_otp import DEVICE_ID_SESSION_KEY

from policies.contracts.importing.services import contract_upsert
from policies.rules.record import Record
from portal.accounts.roles import Role
from portal.accounts.services import account_create, staff_create
from portal.accounts.sign_in import sms_device_of
from portal.basics.dates import MOSCOW
from portal.core.jobs import sweep
from portal.notices.gateways import GatewayError
from tests.support.records import ANNA, BORIS, with_profits

PASSWORD = "correct horse battery"


@dataclass(frozen=True)
class Sms:
    phone: str
    text: str


class RecordedSms:
    sent: list[Sms] = []
    failure: GatewayError | None = None

    def send(self, *, phone, text):
        if RecordedSms.failure:
            raise RecordedSms.failure
        RecordedSms.sent.append(Sms(phone, text))
        return f"message-{len(RecordedSms.sent)}"

    @classmethod
    def last_code(cls, phone=None):
        codes = [re.match(r"Код (\d{6})", sms.text) for sms in cls.sent if phone in (None, sms.phone)]
        return [code[1] for code in codes if code][-1]


@pytest.fixture(autouse=True)
def sms():
    RecordedSms.sent, RecordedSms.failure = [], None
    return RecordedSms


@pytest.fixture(autouse=True)
def _own_audit_heads(settings, tmp_path_factory):
    """Each test has a log of its own, which another test's sealed heads would contradict."""
    settings.AUDIT_HEADS_DIR = tmp_path_factory.getbasetemp() / "audit-heads" / uuid4().hex


@pytest.fixture
def clock(time_machine):
    """`clock("2025-05-05 23:59")` stops the time at that Moscow moment; a bare date means noon."""

    def move_to(text):
        moment = datetime.fromisoformat(text if " " in text else f"{text} 12:00").replace(tzinfo=MOSCOW)
        time_machine.move_to(moment.timestamp(), tick=False)
        return timezone.now()

    move_to("2025-04-28")
    return move_to


def load(record):
    """Import one record now, and return its contract."""
    contract, _ = contract_upsert(Record.model_validate(record), now=timezone.now())
    contract.refresh_from_db()
    return contract


def run_jobs():
    return sweep(timezone.now)


class Browser(Client):
    """A client that has passed both factors, and stays signed in however far the clock moves."""

    def __init__(self, user):
        super().__init__()
        self.user = user
        self.force_login(user)
        session = self.session
        session[DEVICE_ID_SESSION_KEY] = sms_device_of(user).persistent_id
        session.set_expiry(100 * 365 * 24 * 3600)
        session.save()

    @property
    def person(self):
        return self.user.person


def activate(person, login):
    user = account_create(
        person_id=person.pk,
        login=login,
        password=PASSWORD,
        phone=person.phone,
        identified_by="по коду из СМС",
        now=timezone.now(),
    )
    return Browser(user)


def hire(login, *roles):
    email = f"{login}@insurer.example"
    return Browser(staff_create(login=login, password=PASSWORD, roles=roles, email=email, now=timezone.now()))


@pytest.fixture
def contract(db, clock):
    """Anna's with-profits contract: 1,500,000 paid, cooling-off to 5 May 2025."""
    return load(with_profits(holder=ANNA))


@pytest.fixture
def anna(contract):
    return activate(contract.holder, "anna")


@pytest.fixture
def boris(db, clock):
    return activate(load(with_profits(number="WP-B", holder=BORIS)).holder, "boris")


@pytest.fixture
def clerk(db, clock):
    """Decides applications of every kind, and pays."""
    return hire("clerk", Role.CONTRACTS, Role.CLAIMS, Role.FINANCE)


@pytest.fixture
def chief(db, clock):
    return hire("chief", Role.ADMINISTRATOR)
