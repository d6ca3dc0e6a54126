"""Importing files: one list of records, or any number of tables. The format is told by the content."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Literal, TypeVar

from policies.contracts.importing.bulk import drafts_import
from policies.contracts.importing.drafts import Draft, RecordDraft
from policies.contracts.importing.record_files import file_records
from policies.contracts.importing.report import ImportReport, Remark
from policies.contracts.importing.tables.lines import encodings_of, is_workbook
from policies.contracts.importing.tables.merging import Tables
from policies.contracts.importing.tables.sheets import sheets_of
from policies.contracts.importing.tables.spool import Spool
from portal.accounts.models import User
from portal.basics.dates import moscow_date
from portal.basics.tables import TableError

Phase = Literal["reading", "checking", "saving"]
# Gets the phase, how much of it is done, and its size if that is known.
Progress = Callable[[Phase, int, int | None], None]
Item = TypeVar("Item")

_REPORT_EVERY = 200
_RECORD_KEY = re.compile(r"""^[\s{-]*["']?(number|contracts?|programme)["']?\s*:""", re.MULTILINE)


@dataclass(frozen=True)
class PortfolioFile:
    path: Path
    name: str


def files_import(
    files: Sequence[PortfolioFile],
    *,
    now: datetime,
    dry_run: bool = False,
    sample: bool = False,
    exclusive: bool = False,
    actor: User | None = None,
    progress: Progress = lambda phase, done, total: None,
    on_published: Callable[[ImportReport], None] = lambda report: None,
) -> ImportReport:
    report = ImportReport()
    with closing(Spool(moscow_date(now))) as spool:
        drafts, total = _drafts(files, spool, report, progress)

        def checked() -> Iterator[Draft]:
            yield from _counted(drafts, "checking", total, progress)
            if not dry_run and not report.errors:
                progress("saving", 0, None)

        drafts_import(
            checked(),
            report=report,
            dry_run=dry_run,
            sample=sample,
            exclusive=exclusive,
            actor=actor,
            on_published=lambda: on_published(report),
            now=now,
        )
    return report


def _counted(items: Iterable[Item], phase: Phase, total: int | None, progress: Progress) -> Iterator[Item]:
    done = 0
    for done, item in enumerate(items, 1):
        if done % _REPORT_EVERY == 1:
            progress(phase, done, total)
        yield item
    progress(phase, done, total)


def _drafts(
    files: Sequence[PortfolioFile], spool: Spool, report: ImportReport, progress: Progress
) -> tuple[Iterable[Draft], int | None]:
    is_whole = True
    for file in files:
        label = f"файл «{file.name}»" if len(files) > 1 else ""
        try:
            if _holds_records(file):
                if label:
                    raise TableError("список записей загружается отдельно от других файлов")
                records, total = file_records(file.path, name=file.name, errors=report.errors)
                return (RecordDraft(row, data) for row, data in records), total
            for sheet, lines in sheets_of(file.path, name=label, report=report):
                spool.add(sheet, _counted(lines, "reading", None, progress), report)
        except (TableError, OSError) as error:
            cause = f"{file.name}: {error.strerror}" if isinstance(error, OSError) else str(error)
            report.errors.append(Remark(None, "", f"{label}: {cause}" if label else cause))
            is_whole = False
    if not is_whole:
        return (), 0
    if not (total := spool.contract_count()):
        report.warnings.append(Remark(None, "", "под заголовками нет ни одной строки"))
    return Tables(spool).drafts(), total


def _holds_records(file: PortfolioFile) -> bool:
    if is_workbook(file.path):
        return False
    with file.path.open(encoding=encodings_of(file.path)[0]) as text:
        head = text.read(4000).lstrip()
    if not head or _RECORD_KEY.search(head):
        return True
    suffix = Path(file.name).suffix.lower()
    return suffix in (".yaml", ".yml") or (head[0] in "[{" and suffix not in (".csv", ".tsv"))
