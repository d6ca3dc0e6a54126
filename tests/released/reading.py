"""What people and systems find in a kept data folder. It runs inside the installation, on any later release."""

import hashlib
import json
import re
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory

from django.apps import apps
from django.contrib import admin
from django.core.management import call_command
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from policies.applications.models import Application
from policies.billing.payouts import payouts_of
from portal.accounts.models import User
from portal.core.jobs import sweep
from tests.support.cast import PASSWORD, Browser, RecordedSms
from tests.support.journeys import approve, sign, text_of


def found_by_a_system(key):
    """By the public API and commands, whose answers a later release may only add to."""
    client = Client(headers={"Authorization": f"Bearer {key}"})

    def get(path):
        response = client.get(f"/api/v1/{path}")
        assert response.status_code == 200, path
        return response

    def listed(path):
        return get(f"{path}?limit=100").json()["results"]

    def sha256(path):
        return hashlib.sha256(get(path).getvalue()).hexdigest()

    found = {"records": [json.loads(line) for line in _output("export_contracts").splitlines()]}
    for contract in listed("contracts/"):
        figures = get(f"contracts/{contract['id']}/figures/").json()
        found[contract["number"]] = {
            "events": listed(f"contracts/{contract['id']}/events/"),
            "state": figures["status"]["state"],
            "on_leaving": figures["exit"]["amount"],
        }
    for entry in listed("applications/"):
        path = f"applications/{entry['id']}/"
        application = found[entry["number"]] = get(path).json()
        # Worded by today's programme and code, not stored.
        del application["checklist"]
        for document in application["documents"]:
            assert sha256(f"{path}documents/{document['id']}/text/") == document["sha256"]
            document["pdf_sha256"] = sha256(pdf := f"{path}documents/{document['id']}/pdf/")
            _verify(get(pdf).getvalue())
        for attachment in application["attachments"]:
            assert sha256(f"{path}attachments/{attachment['id']}/") == attachment["sha256"]
    return found | {"payouts": listed("payouts/"), "changes": listed("changes/")}


def open_every_row():
    """Each loads, and so do the admin's lists and the first pages that they lead to."""
    clerk = Browser(User.objects.get(username="clerk"))
    for model in apps.get_models():
        if list(model._base_manager.all()) and admin.site.is_registered(model):
            path = reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_changelist")
            page = clerk.get(path, follow=True)
            assert page.status_code == 200, path
            for link in re.findall(rf'href="({path}[^"/]+/change/)', text_of(page))[:3]:
                assert clerk.get(link, follow=True).status_code == 200, link


def carry_on():
    """Boris signs in as before and signs his draft; a clerk approves what he had filed. Returns the payouts."""
    boris = Client()
    boris.user = User.objects.get(username="boris")
    boris.post(reverse("accounts:sign_in"), {"login": "boris", "password": PASSWORD})
    boris.post(reverse("accounts:second_factor"), {"code": RecordedSms.last_code()})
    filed, unsigned = Application.objects.filter(applicant__user=boris.user).order_by("pk")
    assert filed.number in text_of(boris.get(filed.get_absolute_url()))
    clerk = Browser(User.objects.get(username="clerk"))
    approved = [approve(clerk, filed), approve(clerk, sign(boris, unsigned))]
    sweep(timezone.now)
    _output("verify_audit")
    return [str(payout.amount) for application in approved for payout in payouts_of(application)]


def _verify(pdf):
    with TemporaryDirectory() as folder:
        (file := Path(folder, "document.pdf")).write_bytes(pdf)
        _output("verify_document", file)


def _output(*command):
    call_command(*command, stdout=(output := StringIO()))
    return output.getvalue()
