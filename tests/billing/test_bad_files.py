"""Bank files that are odd or broken: each is read rightly, or refused with its cause."""

import io
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from policies.billing.admin import fields
from policies.billing.bank_files import directory as directory_file
from policies.billing.bank_files.statement import read_statement
from policies.billing.models import BankStatement
from policies.billing.statements.lines import lines_of
from portal.core.errors import Refusal
from tests.billing.bank import OURS, debit, receipt, statement, statement_text, take_in
from tests.billing.test_banks import OPEN, directory, zipped
from tests.support.journeys import text_of

pytestmark = pytest.mark.embedded_only

TEXT = statement_text(receipt("100", "Взнос"))
UPLOAD = "/admin/billing/bankstatement/do/upload/"


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_utf_16_is_read_without_its_mark(encoding):
    assert read_statement(TEXT.encode(encoding)) == read_statement(TEXT.encode())


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("СекцияДокумент=Платежное поручение\r\n", "", "у документа нет начала"),
        ("Сумма=100", "Сумма=100\r\nСумма=200", "две разные суммы"),
        ("Дата=25.04.2025", "Дата=25.04.25", "нужна дата вида"),
        ("1CClientBankExchange", "Формат 1CClientBankExchange", "отдельной строкой"),
    ],
)
def test_a_garbled_statement_is_refused(old, new, cause):
    with pytest.raises(Refusal, match=cause):
        read_statement(TEXT.replace(old, new).encode())


def test_a_debit_that_names_no_payer_is_ours_if_the_statement_is():
    fee = debit("20", "Комиссия", to="7" * 20, day="26.04.2025") | {"ПлательщикСчет": ""}
    [line] = lines_of(read_statement(statement(fee)), {OURS})
    assert line.direction == "out"


def test_a_statement_is_not_imported_until_our_account_is_known(db, settings):
    settings.OUR_ACCOUNTS = []
    with pytest.raises(Refusal, match="какой счёт наш"):
        take_in(receipt("100", "Взнос"))


def test_a_document_from_the_future_is_remarked_on_and_the_statement_vouches_for_no_day(clerk):
    assert take_in(receipt("100", "Взнос", day="29.04.2025")).statement.complete_to is None
    assert "позже сегодняшней" in text_of(clerk.get(reverse("admin:billing_bankstatement_changelist")))


def test_a_huge_upload_or_one_that_was_never_previewed_imports_nothing(clerk, monkeypatch):
    monkeypatch.setattr(fields, "_MAX_MEGABYTES", 0)
    assert "загрузите его командой" in text_of(
        clerk.post(UPLOAD, {"file": SimpleUploadedFile("a.txt", b"a")})
    )
    assert "Выберите файл заново" in text_of(clerk.post(UPLOAD, {"previewed": "1"}, follow=True))
    assert not BankStatement.objects.exists()


def two_files():
    with zipfile.ZipFile(archive := io.BytesIO(), "w") as file:
        for name in ("one.xml", "two.xml"):
            file.writestr(name, directory(OPEN))
    return archive.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [(directory(OPEN, day="28.04.2025"), "нет даты"), (two_files(), "а их 2"), (b"\x98", "Нужна кодировка")],
    ids=range(3),
)
def test_a_garbled_directory_is_refused(content, cause):
    with pytest.raises(Refusal, match=cause):
        directory_file.read_directory(content)


def test_an_archive_is_unpacked_only_up_to_the_limit(monkeypatch):
    monkeypatch.setattr(directory_file, "_MAX_MEGABYTES", 1)
    with pytest.raises(Refusal, match="больше 1 МБ"):
        directory_file.read_directory(zipped(b" " * (2**20 + 1)))
