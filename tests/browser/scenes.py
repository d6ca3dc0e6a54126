"""Brings about every page that a customer can meet. Each scene adds its pages to a gallery."""

from unittest.mock import patch
from uuid import uuid4

from django.db import OperationalError
from django.test import Client, override_settings
from django.urls import reverse
from django.utils import timezone

from demo import cast
from demo.seeding import cast_seed
from policies.applications.models import Attachment
from policies.billing.checkout.models import CardPayment
from policies.cabinet import views as cabinet_views
from policies.rules import engine
from portal.accounts.models import User
from portal.core.jobs import job_named
from portal.documents.models import Quarantine
from portal.signing.models import Rendition
from tests.billing.market import prices_set
from tests.browser.gallery import undone
from tests.care.stories import at_the_door, locked_out
from tests.changes.contracts import ask, latest, paying
from tests.changes.scenarios import SCENARIOS
from tests.claims import stories as claims
from tests.support.cast import PASSWORD, Browser, RecordedSms, activate, load
from tests.support.journeys import approve, ask_for_code, draft, page_of, scan, sign
from tests.support.records import ANNA, BANK, BORIS, with_profits


def _holder(record):
    contract = load(record)
    return contract, activate(contract.holder, "anna")


def the_demo(gallery, clerk):
    cast_seed(now=timezone.now())
    gallery.visit(Client(), "/demo/")
    gallery.visit(Client(REMOTE_ADDR="192.0.2.1"), "/demo/")
    for member in cast.members():
        if member.activated and not member.roles:
            gallery.crawl(Browser(User.objects.get(username=member.key)))

    payer = Browser(User.objects.get(username="in-grace"))
    paying_page = reverse("checkout:pay", args=[payer.person.contracts.get().public_id])
    for outcome in ("decline", "pay"):
        gallery.visit(payer, paying_page, {"amount": "80000.00"})
        job_named("card_payments").run(timezone.now())
        payment = CardPayment.objects.latest("pk")
        gallery.visit(payer, payment.confirmation_url)
        gallery.visit(payer, payment.confirmation_url, {outcome: ""})
        job_named("card_payments").run(timezone.now())
        gallery.visit(payer, payment.get_absolute_url())
    with override_settings(SMS_GATEWAY="demo.inbox.SmsInbox"):
        Client().post("/sign-in/", {"login": "saver", "password": cast.PASSWORD})
    gallery.visit(Client(), "/demo/inbox/")


def coming_in(gallery, clerk):
    load(with_profits())
    visitor = Client()

    def enter_code(address):
        gallery.visit(visitor, address, {"code": RecordedSms.last_code()})

    gallery.crawl(visitor, "/sign-in/")
    gallery.visit(visitor, "/activate/", {"number": "WP-1", "born": ANNA["born"]})
    enter_code("/activate/code/")
    account = {"login": "anna", "password": PASSWORD, "password_again": PASSWORD}
    gallery.visit(visitor, "/activate/account/", account)
    for page in ("phone", "authenticator", "spare-codes", "sessions"):
        gallery.visit(visitor, f"/profile/{page}/")
    gallery.visit(visitor, "/profile/spare-codes/", {})
    gallery.visit(visitor, "/profile/phone/", {"phone": "+79005550170"})

    visitor = Client()
    gallery.visit(visitor, "/sign-in/", account)
    gallery.visit(visitor, "/sign-in/code/?spare")
    gallery.visit(visitor, "/recover/", {"login": "anna"})
    enter_code("/recover/code/")
    for kind in ("death-report", "locked-out", "representative", "complaint-public"):
        gallery.visit(visitor, f"/guest/?kind={kind}")
    gallery.visit(visitor, "/guest/?kind=death-report", claims.VERA)
    enter_code("/guest/code/")
    gallery.visit(visitor, "/")
    for kind in ("representative", "complaint-public", "locked-out"):
        gallery.visit(visitor, f"/apply/{kind}/")


def every_kind_of_application(gallery, clerk):
    prices_set("INDEX", {"2023-09-15": "100", "2025-04-25": "120"})
    for kind, scenario in SCENARIOS.items():
        if not (scenario.files or gallery.has_visited(f"/contracts/{uuid4()}/apply/{kind}/")):
            with undone():
                contract, anna = _holder(scenario.record)
                gallery.visit(anna, claims.start_page(contract, kind))


def topping_up(gallery, clerk):
    contract, anna = _holder(SCENARIOS["top-up"].record)
    gallery.visit(anna, ask(anna, contract, "top-up", amount="200000").get_absolute_url())


def leaving(gallery, clerk):
    contract, anna = _holder(paying())
    gallery.visit(anna, claims.start_page(contract, "exit"))
    gallery.visit(anna, claims.start_page(contract, "exit") + "?answers")
    gallery.visit(anna, claims.start_page(contract, "exit"), BANK)
    application = latest(contract, "exit")
    gallery.visit(anna, application.get_absolute_url())
    gallery.visit(anna, page_of(application, "sign"))
    typed = ask_for_code(anna, application)
    gallery.visit(anna, page_of(application, "sign"))
    gallery.visit(anna, page_of(application, "sign"), typed)
    gallery.visit(anna, page_of(application, "withdraw"))

    job_named("pdf").run(timezone.now())
    rendition = Rendition.objects.latest("pk")
    document = rendition.document
    gallery.visit(Client(), reverse("signing:verify_link", args=[document.public_id, document.sha256[:16]]))
    gallery.visit(Client(), "/verify/", {"file": scan()})

    gallery.visit(anna, reverse("cabinet:statements", args=[contract.public_id]))
    gallery.visit(anna, reverse("cabinet:statements", args=[contract.public_id]), {"year": "2024"})
    gallery.visit(anna, "/requests/", {"text": "Когда придут деньги?"})


def leaving_on_paper(gallery, clerk):
    contract, anna = _holder(with_profits(programme="investor-6.1"))
    gallery.visit(anna, claims.start_page(contract, "exit"))
    gallery.visit(anna, page_of(draft(anna, contract), "sign"))


def claiming(gallery, clerk):
    contract, anna = _holder(paying(cover=claims.COVER))
    gallery.visit(anna, ask(anna, contract, "event-notice", **claims.INJURY).get_absolute_url())
    claim = claims.drafted(anna, contract, claims.INJURY)
    for page in range(1, 5):
        gallery.visit(anna, page_of(claim, "questions", page))
    files = {"paper_identity": scan("Паспорт_главный_разворот_и_прописка_2025.pdf")}
    gallery.visit(anna, page_of(claim, "papers"), files | {"paper_contract": scan("полис.pdf", b"?")})
    gallery.visit(anna, page_of(claim, "sign"))
    gallery.visit(anna, page_of(claim, "consent"))
    gallery.visit(anna, page_of(claim, "consent"), {"identity_document": "паспорт 00 00 000000"})
    claims.review(clerk, sign(anna, claim), identity=("rejected", "Не читается"))
    gallery.crawl(anna, claim.get_absolute_url())
    attachment = Attachment.objects.get()
    Quarantine.objects.create(file=attachment.file, threat="Test.Threat")
    gallery.visit(anna, page_of(claim, "attachment", attachment.public_id))


def after_a_death(gallery, clerk):
    contract = claims.on_boris(beneficiaries=[claims.VERA])
    vera = claims.identified(clerk, contract, claims.VERA, own=["beneficiary:0"])
    approve(clerk, claims.claimed(vera, contract, claims.DEATH))
    gallery.crawl(vera)


def changing(gallery, clerk):
    contract, anna = _holder(paying(insured=BORIS))
    boris = activate(contract.insured, "boris")
    ask(anna, contract, "beneficiaries", **SCENARIOS["beneficiaries"].answers)
    approve(clerk, ask(anna, contract, "premium", premium="90000"), **SCENARIOS["premium"].findings)
    ask(anna, contract, "assignment", **claims.VERA)
    for person, kind in [(anna, "addendum"), (boris, "insured-consent")]:
        gallery.crawl(person, reverse("changes:menu", args=[contract.public_id]))
        gallery.visit(person, page_of(latest(contract, kind), "questions", 1))


def at_the_public_door(gallery, clerk):
    group = claims.on_boris(holder={"name": "ООО «Ромашка»", "company": True, "phone": "+79005550199"})
    vera, request = at_the_door("representative", {"company": "Ромашка", "position": "Кадры"}, claims.VERA)
    approve(clerk, request, number=group.number, until="30.04.2025")
    gallery.visit(vera, request.get_absolute_url())
    gallery.visit(vera, "/company/changes/")
    gallery.visit(vera, "/company/changes/", {"since": "01.06.2025", "joiners": "Орлов Ян 01.02.1990"})
    for guest, application in [
        locked_out(phone="+79005550178"),
        at_the_door("complaint-public", {"what": "Мне не ответили"}, BORIS, "+79005550179"),
    ]:
        gallery.crawl(guest, application.get_absolute_url())


def going_wrong(gallery, clerk):
    contract, anna = _holder(with_profits())
    gallery.visit(anna, "/no-such-page/")
    gallery.visit(anna, "/admin/")
    anna.raise_request_exception = False
    gallery.keep(anna.post("/requests/", "?", content_type="multipart/form-data"))
    for failure in (RuntimeError, OperationalError):
        with patch.object(cabinet_views, "overviews_of", side_effect=failure):
            gallery.keep(anna.get("/"))
    with patch.object(engine, "status", side_effect=RuntimeError):
        for address in ("/", contract.get_absolute_url()):
            gallery.keep(anna.get(address))

    session = anna.session
    session["seen_at"] = 0
    session.save()
    gallery.visit(anna, claims.start_page(contract, "exit"), BANK)
    anna.post("/sign-in/", {"login": "anna", "password": PASSWORD})
    anna.post("/sign-in/code/", {"code": RecordedSms.last_code()})
    gallery.visit(anna, "/resume/")
    gallery.keep(Client(enforce_csrf_checks=True).post("/sign-in/"))


SCENES = [
    coming_in,
    leaving,
    leaving_on_paper,
    claiming,
    the_demo,
    every_kind_of_application,
    after_a_death,
    changing,
    topping_up,
    at_the_public_door,
    going_wrong,
]
