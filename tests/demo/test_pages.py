import pytest
from django.core import mail
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.db import IntegrityError, transaction
from django.utils import timezone

from demo import cast
from demo.guard import REAL_CONTRACTS
from demo.inbox import EmailInbox, SmsInbox
from demo.models import Message
from demo.samples import SAMPLES
from demo.seeding import cast_seed
from policies.billing.bank_details import BankDetailsForm
from policies.contracts.models import Contract, ContractEvent
from portal.accounts.models import User
from portal.audit.chain import verify_chain
from portal.documents.services import file_store
from portal.documents.uploads import upload_store
from portal.notices.gateways import GatewayError
from tests.support.cast import hire, load, run_jobs
from tests.support.journeys import text_of
from tests.support.records import with_profits

REQUESTS = [
    ("get", "/demo/"),
    ("get", "/demo/inbox/"),
    ("get", "/demo/samples/policy.pdf"),
    ("post", "/demo/sign-in/"),
    ("post", "/demo/reset/"),
]


@pytest.fixture
def small_cast(monkeypatch):
    everyone = cast.members()
    keys = {"newcomer", "cooling-off", "clerk"}
    monkeypatch.setattr(cast, "members", lambda: [member for member in everyone if member.key in keys])


@pytest.fixture
def seeded(db, clock, small_cast):
    cast_seed(now=timezone.now())


def test_every_member_signs_in_with_one_click_and_sees_their_contracts(db, clock, client):
    cast_seed(now=timezone.now())
    for member in cast.members():
        assert member.name in text_of(client.get("/demo/"))
        if member.activated:
            home = client.post("/demo/sign-in/", {"member": member.key}, follow=True)
            assert home.request["PATH_INFO"] == ("/admin/" if member.roles else "/")
            assert home.context["user"].username == member.key
            for contract in Contract.objects.filter(holder__user__username=member.key):
                assert contract.number in text_of(client.get(contract.get_absolute_url()))


def test_one_click_opens_no_account_but_the_casts(seeded, client):
    hire("auditor")
    assert client.post("/demo/sign-in/", {"member": "auditor"}).status_code == 404
    assert client.get("/demo/sign-in/", {"member": "clerk"}).status_code == 405
    User.objects.filter(username="clerk").update(is_active=False)
    for key in ("newcomer", "clerk"):
        assert "нет действующего кабинета" in text_of(
            client.post("/demo/sign-in/", {"member": key}, follow=True)
        )
    assert client.get("/").status_code == 302


def test_an_account_that_took_a_members_login_is_neither_opened_nor_changed(db, clock, small_cast, client):
    stranger = hire("clerk").user
    with pytest.raises(CommandError, match="clerk"):
        call_command("seed_demo")
    client.post("/demo/sign-in/", {"member": "clerk"})
    assert client.get("/admin/").status_code == 302
    assert User.objects.get().password == stranger.password


@pytest.mark.parametrize("visitor", [{"REMOTE_ADDR": "192.0.2.7"}, {"HTTP_X_FORWARDED_FOR": "192.0.2.7"}])
def test_the_demo_is_closed_to_other_machines(seeded, client, visitor):
    for method, path in REQUESTS:
        response = getattr(client, method)(path, {"member": "clerk"}, **visitor)
        assert response.status_code == 403
        assert "только на том компьютере" in text_of(response)
    assert client.get("/demo/", REMOTE_ADDR="::1").status_code == 200


def test_one_real_contract_closes_the_pages_the_gateways_and_the_command(seeded, client):
    load(with_profits())
    contracts = set(Contract.objects.all())
    for method, path in REQUESTS:
        response = getattr(client, method)(path, {"member": "clerk"})
        assert response.status_code == 403
        assert REAL_CONTRACTS in text_of(response)
    with pytest.raises(GatewayError, match="настоящие договоры"):
        SmsInbox().send(phone="+79005550101", text="Код 123456")
    with pytest.raises(GatewayError, match="настоящие договоры"):
        EmailInbox().send_messages([mail.EmailMessage("Тема", "Текст", to=["anna@example.com"])])
    for arguments in ([], ["--contracts", "3"]):
        with pytest.raises(CommandError, match="настоящие договоры"):
            call_command("seed_demo", *arguments)
    assert set(Contract.objects.all()) == contracts
    assert not Message.objects.exists()


def test_the_inbox_shows_messages_as_text_newest_first_and_by_recipient(db, client):
    SmsInbox().send(phone="+79005550102", text="Код 123456 <b>жирный</b>")
    EmailInbox().send_messages([mail.EmailMessage("Срок <i>", "Проверьте очередь", to=["clerk@example.com"])])

    everything = text_of(client.get("/demo/inbox/"))
    assert everything.index("Срок &lt;i&gt;") < everything.index("Код 123456 &lt;b&gt;")
    own = text_of(client.get("/demo/inbox/?to=cooling-off"))
    assert "Код 123456" in own
    assert "Проверьте очередь" not in own


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.file_name)
def test_each_sample_file_is_accepted_as_an_upload(db, client, sample):
    response = client.get(f"/demo/samples/{sample.file_name}")
    stored = upload_store(SimpleUploadedFile(sample.file_name, response.content), now=timezone.now())
    assert stored.content_type == response["Content-Type"]


def test_the_sample_bank_details_pass_the_checks(db):
    form = BankDetailsForm(cast.BANK)
    assert form.is_valid(), form.errors


def test_a_reset_starts_again_from_today_with_the_guards_back(transactional_db, clock, small_cast, client):
    cast_seed(now=timezone.now())
    call_command("seed_demo", contracts=2)
    upload = file_store(
        ContentFile(b"a visitor's"), name="a.txt", content_type="text/plain", now=timezone.now()
    )
    client.post("/demo/sign-in/", {"member": "clerk"})
    run_jobs()
    last_id = Contract.objects.latest("pk").pk

    clock("2025-09-10")
    assert "начата заново" in text_of(client.post("/demo/reset/", follow=True))

    assert sorted(Contract.objects.values_list("number", flat=True)) == ["ДЕМО-100", "ДЕМО-101", "ДЕМО-102"]
    assert Contract.objects.get(number="ДЕМО-102").terms["starts"] == "2025-09-07"
    assert Contract.objects.earliest("pk").pk > last_id
    assert not default_storage.exists(upload.path)
    assert client.get("/admin/").status_code == 302
    assert (
        client.post("/demo/sign-in/", {"member": "clerk"}, follow=True)
        .context["user"]
        .has_perm("applications.decide_application")
    )
    run_jobs()
    report = verify_chain()
    assert report.linked and not report.faults
    with pytest.raises(IntegrityError), transaction.atomic():
        ContractEvent.objects.update(note="changed")
