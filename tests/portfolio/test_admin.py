from datetime import timedelta
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone
from openpyxl import load_workbook

from policies.contracts.models import Contract
from policies.contracts.portfolio import uploads
from policies.contracts.portfolio.models import Upload, UploadedBytes
from portal.accounts.roles import Role
from portal.core.admin_pages import admin_url
from tests.portfolio.tables import ORLOVA, ZUEV, table
from tests.support.cast import hire, run_jobs
from tests.support.journeys import act, fresh, text_of

NEW = "admin:portfolio_upload_new"


def send(staff, content):
    assert staff.post(reverse(NEW), {"file": SimpleUploadedFile("реестр.csv", content)}).status_code == 302
    return Upload.objects.latest("pk")


def downloaded(response):
    return load_workbook(BytesIO(b"".join(response.streaming_content)))


@pytest.fixture
def in_a_worker(monkeypatch):
    monkeypatch.setattr(uploads, "_AT_ONCE_BYTES", 0)


def test_the_template_filled_in_is_previewed_and_then_imported(clerk):
    book = downloaded(clerk.get(reverse("admin:portfolio_upload_template")))
    book["Договоры"].append([ORLOVA.get(cell.value) for cell in book["Договоры"][1]])
    book.save(file := BytesIO())
    upload = send(clerk, file.getvalue())
    page = text_of(clerk.get(admin_url(upload)))
    assert "Орлова Алёна" in page and "Предупреждения" not in page and not Contract.objects.exists()
    assert act(clerk, upload, "confirm").state == "imported"
    assert Contract.objects.get().number == "000731" and not UploadedBytes.objects.exists()
    again = send(clerk, table({**ORLOVA, "Дожитие": "700000"}))
    assert "Дожитие: 600000.00 → 700000.00" in text_of(clerk.get(admin_url(again)))


def test_all_errors_come_as_a_file(clerk):
    upload = send(clerk, table(*({**ZUEV, "Номер договора": at, "Взнос": "=1+1"} for at in range(40))))
    assert "Показаны первые 30" in text_of(clerk.get(admin_url(upload)))
    sheet = downloaded(clerk.get(reverse("admin:portfolio_upload_remarks", args=[upload.pk]))).active
    assert [row[1] for row in sheet.values] == ["Строка", *range(2, 42)]
    assert act(clerk, upload, "confirm").state == "refused"


def test_only_those_who_keep_contracts_import(clerk):
    upload = send(clerk, table(ORLOVA))
    support, auditor = hire("support", Role.SUPPORT), hire("auditor", Role.AUDITOR)
    assert auditor.get(reverse(NEW)).status_code == 403
    assert support.get(reverse("admin:portfolio_upload_remarks", args=[upload.pk])).status_code == 403


def test_a_long_import_shows_progress_and_outlives_its_worker(clerk, clock, in_a_worker, monkeypatch):
    upload = send(clerk, table(ORLOVA))
    assert clerk.get(admin_url(upload))["Refresh"]
    run_jobs()
    act(clerk, upload, "confirm")
    with monkeypatch.context() as dying:
        dying.setattr(uploads, "_finish", lambda *arguments: (_ for _ in ()).throw(SystemExit()))
        with pytest.raises(SystemExit):
            run_jobs()
    assert "Записываем" in text_of(clerk.get(admin_url(upload))) and not Contract.objects.exists()
    clock("2025-04-28 12:06")
    run_jobs()
    assert (fresh(upload).state, fresh(upload).created, Contract.objects.count()) == ("imported", 1, 1)


def test_a_file_that_nobody_confirms_is_deleted(clerk):
    upload = send(clerk, table(ORLOVA))
    uploads.work_due(timezone.now() + timedelta(days=7))
    assert fresh(upload).state == "cancelled" and not UploadedBytes.objects.exists()


def test_the_lists_offer_the_import_and_the_invitations(clerk, contract):
    assert reverse(NEW) in text_of(clerk.get(reverse("admin:portfolio_upload_changelist")))
    assert "не приглашали: 1" in text_of(clerk.get(reverse("admin:portfolio_campaign_changelist")))
