from argparse import ArgumentParser
from dataclasses import asdict
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError
from django.utils import timezone

from policies.contracts.importing.record_files import read_records
from policies.contracts.importing.report import ImportReport, Remark
from policies.contracts.importing.services import contracts_import
from portal.core.commands import ImportCommand


class Command(ImportCommand):
    help = "Add or update contracts by number, from a list of records as JSON, JSON Lines or YAML."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "--sample", action="store_true", help="these are invented people: keep the demo on"
        )

    def handle(self, *, file: str, **options: Any) -> None:
        report = ImportReport()
        try:
            content = Path(file).read_bytes()
        except OSError as error:
            report.errors.append(Remark(None, "", f"{file}: {error.strerror}"))
        else:
            rows = read_records(content, name=file, errors=report.errors)
            contracts_import(
                rows, report=report, dry_run=options["dry_run"], sample=options["sample"], now=timezone.now()
            )
        summary = f"{report.created} created, {report.updated} updated, {report.unchanged} unchanged"
        self.report(options, result=asdict(report), summary=summary)
        if report.errors:
            raise CommandError("Nothing was imported:\n" + "\n".join(map(str, report.errors)))
        if not options["json"]:
            for warning in report.warnings:
                self.stderr.write(f"Warning: {warning}")
