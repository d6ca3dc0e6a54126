import csv
from datetime import UTC, date, datetime
from decimal import Decimal
from io import BytesIO, StringIO

import pytest
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.utils.html import format_html
from openpyxl import load_workbook

from policies.contracts.models import Contract
from policies.contracts.portfolio.models import Upload
from portal.accounts.roles import Role
from portal.audit.models import Entry
from portal.core.list_export import list_export, table_response
from tests.support.cast import hire, load
from tests.support.records import BORIS, endowment

TEXTS = ["=1+1", "+7 900", "-2", "@SUM(A1)", " =A1", "007", "40817810700000000001"]
ROWS = [
    list("abcdefg"),
    TEXTS,
    [Decimal("1234.50"), date(2025, 3, 4), datetime(2025, 3, 4, 21, tzinfo=UTC), True, None, "a\x01;=b"],
    [format_html('<a href="/">{}</a>', "=A<B")],
]


def content(response):
    return b"".join(response.streaming_content)


def csv_rows(response):
    data = content(response)
    assert data.startswith(b"\xef\xbb\xbf")
    return list(csv.reader(StringIO(data.decode("utf-8-sig")), delimiter=";"))


def test_in_a_workbook_text_stays_text_and_figures_stay_figures():
    sheet = load_workbook(BytesIO(content(table_response(ROWS, name="a", kind="xlsx")))).active
    assert [(cell.value, cell.data_type) for cell in sheet[2]] == [(text, "s") for text in TEXTS]
    shown = ["1234.5", "2025-03-04 00:00:00", "2025-03-05 00:00:00", "да", "None", "a;=b"]
    assert [str(cell.value) for cell in sheet[3][:6]] == shown
    assert (sheet["A3"].data_type, sheet["A4"].data_type, sheet["A4"].value) == ("n", "s", "=A<B")


def test_csv_is_spelt_for_russian_excel():
    assert csv_rows(table_response(ROWS, name="a", kind="csv"))[1:] == [
        [f"'{text}" for text in TEXTS],
        ["1234,50", "04.03.2025", "05.03.2025 00:00:00", "да", "", "a;=b"],
        ["'=A<B"],
    ]


def exported(rf, staff, model, **query):
    request = rf.get("/", {"export": "csv", **query})
    request.user = staff.user
    response = list_export(admin.site.get_model_admin(model), request)
    assert request.GET["export"] == "csv"
    return csv_rows(response)


def test_a_list_is_exported_as_it_is_searched_and_filtered(rf, contract, clerk):
    load(endowment(holder=BORIS))
    headings, found = exported(rf, clerk, Contract, q="семенов", p="5")
    assert (headings[:2], found[:2]) == (["Номер", "Страхователь"], ["НСЖ-1", BORIS["name"]])
    assert [(row[0], row[3]) for row in exported(rf, clerk, Contract, state__exact="in_force")[1:]] == [
        ("WP-1", "Действует")
    ]


def test_a_list_that_staff_may_not_see_is_not_exported(rf, clerk):
    assert len(exported(rf, clerk, Upload)) == 1
    with pytest.raises(PermissionDenied):
        exported(rf, hire("support", Role.SUPPORT), Upload)


def test_a_staff_list_offers_its_download_and_the_download_is_audited(contract, clerk):
    assert "?export=xlsx" in clerk.get("/admin/contracts/contract/").content.decode()
    response = clerk.get("/admin/contracts/contract/", {"export": "csv"})
    assert "Ёлкина" in b"".join(response.streaming_content).decode("utf-8-sig")
    assert "csv" in Entry.objects.filter(action="staff.listed").latest("pk").details.text
