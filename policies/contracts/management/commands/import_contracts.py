import sys
from argparse import ArgumentParser
from contextlib import closing
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError
from django.utils import timezone
from tqdm import tqdm

from policies.contracts.importing.files import Phase, PortfolioFile, files_import
from portal.core.commands import ImportCommand

_WARNINGS_SHOWN = 100


class _Bar:
    """Shown once the import has taken a second, and by default only on a terminal."""

    def __init__(self, *, always: bool) -> None:
        self._options: dict[str, Any] = {"disable": False} if always else {"disable": None, "delay": 1}
        self._phase = ""
        self._bar: tqdm[Any] | None = None

    def __call__(self, phase: Phase, done: int, total: int | None) -> None:
        if self._bar is None or phase != self._phase or done < self._bar.n:
            self.close()
            shape = {"saving": "{desc}…", "reading": "{desc}: {n} rows"}.get(phase)
            self._bar = tqdm(
                desc=phase, total=total, unit=" contracts", bar_format=shape, file=sys.stderr, **self._options
            )
            self._phase = phase
        self._bar.update(done - self._bar.n)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()


class Command(ImportCommand):
    help = "Add or update contracts by number, from tables (CSV, XLSX) or records (JSON, JSON Lines, YAML)."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("more", nargs="*", help="further tables, such as payments: all load as one")
        for flag, meaning in {
            "--sample": "these are invented people: keep the demo on",
            "--exclusive": "nobody is using the cabinet: hold SQLite's write lock as long as it takes",
            "--progress": "show the progress bar even if standard error is not a terminal",
        }.items():
            parser.add_argument(flag, action="store_true", help=meaning)

    def handle(self, *, file: str, more: list[str], **options: Any) -> None:
        with closing(_Bar(always=options["progress"])) as bar:
            report = files_import(
                [PortfolioFile(Path(name), name) for name in (file, *more)],
                dry_run=options["dry_run"],
                sample=options["sample"],
                exclusive=options["exclusive"],
                progress=bar,
                now=timezone.now(),
            )
        summary = f"{report.created} created, {report.updated} updated, {report.unchanged} unchanged"
        self.report(options, result=report.as_data() if options["json"] else {}, summary=summary)
        if not options["json"]:
            for warning in report.warnings[:_WARNINGS_SHOWN]:
                self.stderr.write(f"Warning: {warning}")
            if (rest := len(report.warnings) - _WARNINGS_SHOWN) > 0:
                self.stderr.write(f"{rest} more warnings: --json lists them all")
        if report.errors:
            raise CommandError("Nothing was imported:\n" + "\n".join(map(str, report.errors)))
