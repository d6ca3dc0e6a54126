"""Reading a 1CClientBankExchange statement as banks really write it."""

import codecs
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import TypeVar

from portal.basics.money import round_money
from portal.core.errors import Refusal

Value = TypeVar("Value")

_SIGNATURE = "1cclientbankexchange"
_RUSSIAN_KEY = re.compile("версияформата|кодировка|расчсч[её]т|секциядокумент|конецфайла", re.IGNORECASE)
_KEY = re.compile(r"[а-яa-z][а-яa-z0-9_]*")
_ERRORS_SHOWN = 20


@dataclass(frozen=True, slots=True)
class Side:
    name: str
    inn: str
    # The two account keys differ where a bank is paid through another.
    accounts: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Document:
    number: str
    written_on: date
    amount: Decimal
    debited_on: date | None
    credited_on: date | None
    payer: Side
    payee: Side
    purpose: str


@dataclass(frozen=True)
class Balance:
    account: str
    first_day: date | None
    last_day: date | None
    received: Decimal | None
    spent: Decimal | None


@dataclass
class StatementFile:
    accounts: list[str] = field(default_factory=list)
    first_day: date | None = None
    last_day: date | None = None
    created_on: date | None = None
    balances: list[Balance] = field(default_factory=list)
    documents: list[Document] = field(default_factory=list)
    # Signs that something is missing from it.
    warnings: list[str] = field(default_factory=list)


class _Section:
    """The keys of the header, a balance or a document, each with the line that it stood on."""

    def __init__(self, kind: str, line: int, errors: list[str]) -> None:
        self.kind, self.line, self.errors = kind, line, errors
        self.values: dict[str, tuple[int, str]] = {}

    def text(self, *keys: str) -> str:
        return next((found[1] for key in keys if (found := self.values.get(key.lower()))), "")

    def parsed(self, key: str, parse: Callable[[str], Value], *, required: bool = False) -> Value | None:
        line, text = self.values.get(key.lower(), (self.line, ""))
        try:
            if text:
                return parse(text)
            if required:
                self.errors.append(f"строка {line}: в документе нет поля «{key}»")
        except ValueError as error:
            self.errors.append(f"строка {line}: {key}={text[:40]} — {error}")
        return None


def read_statement(content: bytes) -> StatementFile:
    """A cut-off file gives its whole documents and a warning. An unreadable value refuses the file."""
    reader = _Reader()
    for number, line in enumerate(re.split(r"\r*\n|\r", _decoded(content)), 1):
        reader.take(number, line.strip("\ufeff\x1a\x00").strip())
    return reader.finish()


def _decoded(content: bytes) -> str:
    """By which encoding makes the keys readable: the file's own `Кодировка` is often wrong."""
    encodings = ["utf-8", "cp1251", "cp866"]
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif b"\x00" in content[:2]:
        encodings = ["utf-16-be" if content.startswith(b"\x00") else "utf-16-le"]
    starts = {encoding: content[:8192].decode(encoding, errors="replace") for encoding in encodings}
    if not any(_SIGNATURE in start.lower() for start in starts.values()):
        raise Refusal(
            "Это не выписка для 1С: в начале файла нет строки 1CClientBankExchange. "
            "Выгрузите из клиент-банка файл в формате «1С», обычно kl_to_1c.txt."
        )
    for encoding, start in starts.items():
        if _RUSSIAN_KEY.search(start):
            try:
                # Not final: a file may be cut in the middle of a letter.
                text = codecs.getincrementaldecoder(encoding)().decode(content, final=False)
            except UnicodeDecodeError as error:
                line = content.count(b"\n", 0, error.start) + 1
                raise Refusal(
                    f"Файл повреждён: в строке {line} нечитаемый знак. Выгрузите его заново."
                ) from None
            return unicodedata.normalize("NFC", text)
    raise Refusal("Не удалось прочитать русские буквы. Нужна кодировка Windows-1251, DOS (866) или UTF-8.")


class _Reader:
    def __init__(self) -> None:
        self.file = StatementFile()
        self.errors: list[str] = []
        self.headers: list[_Section] = []
        self.section: _Section | None = None
        self.last_key = ""
        self.ended = False

    def take(self, number: int, line: str) -> None:
        name, equals, value = line.partition("=")
        key, value = name.strip().lower().replace("ё", "е"), value.strip()
        if key == _SIGNATURE:
            self._note_cut(bool(self.headers) and not self.ended)
            self.headers.append(_Section("header", number, self.errors))
            self.ended = False
        elif not line or not self.headers:
            return
        elif key in ("секциядокумент", "секциярасчсчет"):
            self._close()
            self.section, self.ended = _Section(key, number, self.errors), False
        elif key in ("конецдокумента", "конецрасчсчет", "конецфайла"):
            if key == "конецдокумента" and self.section is None:
                self.errors.append(f"строка {number}: у документа нет начала, строки «СекцияДокумент»")
            self._close()
            self.ended = key == "конецфайла"
        elif equals and _KEY.fullmatch(key):
            self._set(number, key, value)
        elif self.section and self.last_key.startswith("назначениеплатежа"):
            # A payer's line break, which the bank passed on.
            first, text = self.section.values.get(self.last_key, (number, ""))
            self.section.values[self.last_key] = first, f"{text} {line}"

    def _set(self, number: int, key: str, value: str) -> None:
        self.last_key, values = key, (self.section or self.headers[-1]).values
        if key == "расчсчет" and (account := account_number(value)) and account not in self.file.accounts:
            self.file.accounts.append(account)
        if value and key == "сумма" and self.section and values.get(key, (0, value))[1] != value:
            self.errors.append(f"строка {number}: в одном документе две разные суммы")
        if value:
            values.setdefault(key, (number, value))

    def _close(self) -> None:
        section, self.section, self.last_key = self.section, None, ""
        if section and section.kind == "секциярасчсчет":
            self.file.balances.append(_balance(section))
        elif section and (document := _document(section)):
            self.file.documents.append(document)

    def _note_cut(self, is_cut: bool) -> None:
        if is_cut:
            lost = self.section and self.section.kind == "секциядокумент" and self.section.line
            self.file.warnings.append(
                "Файл оборван: нет строки «КонецФайла»."
                + (f" Документ со строки {lost} не дописан и пропущен." if lost else "")
                + " Выгрузите выписку заново: уже загруженное не задвоится."
            )
            self.section = None

    def finish(self) -> StatementFile:
        if not self.headers:
            raise Refusal("Это не выписка для 1С: 1CClientBankExchange должно стоять отдельной строкой.")
        self._note_cut(not self.ended)
        # Several statements in one file may leave gaps, so only a single one has a period.
        if len(self.headers) == 1 and (self.ended or self.file.balances or self.file.documents):
            days = [self.headers[0].parsed(key, _day) for key in ("ДатаНачала", "ДатаКонца", "ДатаСоздания")]
            self.file.first_day, self.file.last_day, self.file.created_on = days
        if self.errors:
            more = len(self.errors) - _ERRORS_SHOWN
            listed = "; ".join(self.errors[:_ERRORS_SHOWN]) + (f"; и ещё {more}" if more > 0 else "")
            raise Refusal(f"Выписка не загружена, в ней есть ошибки: {listed}.")
        return self.file


def _balance(section: _Section) -> Balance:
    return Balance(
        account=account_number(section.text("РасчСчет")),
        first_day=section.parsed("ДатаНачала", _day),
        last_day=section.parsed("ДатаКонца", _day),
        received=section.parsed("ВсегоПоступило", _amount),
        spent=section.parsed("ВсегоСписано", _amount),
    )


def _document(section: _Section) -> Document | None:
    debited_on, credited_on = section.parsed("ДатаСписано", _day), section.parsed("ДатаПоступило", _day)
    moved_on = credited_on or debited_on
    written_on = section.parsed("Дата", _day, required=not moved_on) or moved_on
    amount = section.parsed("Сумма", _amount, required=True)
    if written_on is None or amount is None:
        return None
    parts = (section.text(f"НазначениеПлатежа{part}") for part in range(1, 7))
    return Document(
        number=_tidy(section.text("Номер")),
        written_on=written_on,
        amount=amount,
        debited_on=debited_on,
        credited_on=credited_on,
        payer=_side(section, "Плательщик"),
        payee=_side(section, "Получатель"),
        purpose=_tidy(section.text("НазначениеПлатежа") or " ".join(parts)),
    )


def _side(section: _Section, side: str) -> Side:
    name, inn = _tidy(section.text(f"{side}1", side)), _tidy(section.text(f"{side}ИНН"))
    if led := re.match(r"(?:ИНН ?)?([0-9]{12}|[0-9]{10})(?:[/\\][0-9]{9})? (.+)", name):
        name, inn = led[2], inn or led[1]
    accounts = (account_number(section.text(side + key)) for key in ("Счет", "РасчСчет"))
    return Side(name, inn, tuple(dict.fromkeys(filter(None, accounts))))


def account_number(text: str) -> str:
    return re.sub(r"[\s.\-\x00]", "", text)


def _tidy(text: str) -> str:
    return " ".join(text.replace("\x00", " ").split())


def _day(text: str) -> date:
    match = re.fullmatch(
        r"(?P<day>\d\d?)\.(?P<month>\d\d?)\.(?P<year>\d{4})( \d\d?:\d\d(:\d\d)?)?", text
    ) or re.fullmatch(r"(?P<year>\d{4})-(?P<month>\d\d)-(?P<day>\d\d)", text)
    if not match or not 1990 <= int(match["year"]) <= 2199:
        raise ValueError("нужна дата вида 31.01.2025")
    try:
        return date(int(match["year"]), int(match["month"]), int(match["day"]))
    except ValueError:
        raise ValueError("в календаре нет такой даты") from None


def _amount(text: str) -> Decimal:
    number = re.sub(r"\s", "", text)
    if not re.fullmatch(r"[0-9]{1,13}([.,\-][0-9]{1,2})?|0?[.,][0-9]{1,2}", number):
        raise ValueError("нужна сумма без знака, вида 1234.50")
    return round_money(Decimal(re.sub(r"[,\-]", ".", number)))
