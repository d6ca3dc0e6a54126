"""Reading the Bank of Russia's BIK directory, ED807."""

import io
import re
import zipfile
import zlib
from dataclasses import dataclass
from datetime import date
from typing import Literal
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from portal.core.errors import Refusal

_MAX_MEGABYTES = 50
# These two meanings are not checked against the Bank's own code lists.
_LIQUIDATOR, _LICENCE_REVOKED = "90", "LWRS"


@dataclass(frozen=True)
class Entry:
    bik: str
    name: str
    town: str
    correspondent_account: str
    standing: Literal["open", "restricted", "closed"]


@dataclass(frozen=True)
class Directory:
    day: date
    entries: list[Entry]


def read_directory(content: bytes) -> Directory:
    root = _parsed(_unzipped(content) if content.startswith(b"PK") else content)
    if root.tag.rpartition("}")[2] != "ED807":
        raise Refusal("Это не справочник БИК: корневой элемент должен называться ED807.")
    if root.get("InfoTypeCode", "FIRR") != "FIRR":
        raise Refusal("В файле только изменения справочника. Нужен полный: ГГГГММДД_ED807_full.xml.")
    try:
        day = date.fromisoformat(root.get("BusinessDay") or root.get("EDDate") or "")
    except ValueError:
        raise Refusal("У справочника нет даты: атрибут BusinessDay должен быть вида 2025-01-31.") from None
    entries = [_entry(element) for element in root.iterfind("{*}BICDirectoryEntry")]
    if not entries:
        raise Refusal("В справочнике нет ни одной записи.")
    return Directory(day, entries)


def _unzipped(content: bytes) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            names = [name for name in archive.namelist() if re.search(r"(^|/)[^./][^/]*\.xml$", name.lower())]
            if len(names) != 1:
                raise Refusal(f"В архиве должен быть один XML-файл, а их {len(names)}.")
            with archive.open(names[0]) as member:
                unpacked = member.read(_MAX_MEGABYTES * 2**20 + 1)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError):
        raise Refusal("Архив повреждён или закрыт паролем. Скачайте его заново.") from None
    if len(unpacked) > _MAX_MEGABYTES * 2**20:
        raise Refusal(f"Файл в архиве больше {_MAX_MEGABYTES} МБ: это не справочник БИК.")
    return unpacked


def _parsed(content: bytes) -> Element:
    # An editor that saves in another encoding leaves the declaration as it was, so the bytes decide.
    encodings = ["utf-16"] if content.startswith((b"\xff\xfe", b"\xfe\xff")) else ["utf-8-sig", "cp1251"]
    for encoding in encodings:
        try:
            root: Element = ElementTree.fromstring(content.decode(encoding).strip())
        except UnicodeDecodeError:
            continue
        except ParseError as error:
            raise Refusal(f"Файл оборван или это не XML: ошибка в строке {error.position[0]}.") from None
        except DefusedXmlException:
            raise Refusal("В справочнике БИК не бывает объявлений ENTITY: файл не принят.") from None
        return root
    raise Refusal("Не удалось прочитать файл. Нужна кодировка Windows-1251 или UTF-8.")


def _entry(element: Element) -> Entry:
    bik, info = element.get("BIC", "").strip(), element.find("{*}ParticipantInfo")
    if not re.fullmatch(r"[0-9]{9}", bik) or info is None or not info.get("NameP"):
        raise Refusal(f"В записи с БИК «{bik[:20]}» нет названия, или в БИК не 9 цифр.")
    accounts = [one for one in element.iterfind("{*}Accounts") if one.get("AccountStatus") != "ACDL"]
    correspondent = next(
        (one for one in accounts if one.get("RegulationAccountType") in ("CRSA", "UTRA")), None
    )
    restrictions = {one.get("Rstr") for one in info.iterfind("{*}RstrList")}
    standing: Literal["open", "restricted", "closed"] = "open"
    if (
        info.get("ParticipantStatus") == "PSDL"
        or info.get("PtType") == _LIQUIDATOR
        or _LICENCE_REVOKED in restrictions
    ):
        standing = "closed"
    elif restrictions or (correspondent is not None and correspondent.find("{*}AccRstrList") is not None):
        standing = "restricted"
    return Entry(
        bik=bik,
        name=" ".join(info.get("NameP", "").split())[:300],
        town=" ".join(f"{info.get('Tnp', '')} {info.get('Nnp', '')}".split())[:100],
        correspondent_account="" if correspondent is None else correspondent.get("Account", "")[:20],
        standing=standing,
    )
