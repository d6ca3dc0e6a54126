from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError

from policies.contracts.editions import catalogue
from policies.rules.cases import check_paths
from portal.core import commands


class Command(commands.Command):
    help = "Ask the engine the questions in case files, and list each wrong answer. Needs no database."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "paths", nargs="+", type=Path, metavar="PATH", help="a case file, or a folder of them"
        )

    def handle(self, *, paths: list[Path], **options: Any) -> None:
        report = check_paths(paths, catalogue())
        for failure in report.failures:
            self.stdout.write(failure)
        total = f"{report.passed} passed, {report.failed} failed"
        self.stdout.write(total)
        self.stdout.flush()
        if report.failed or not report.passed:
            raise CommandError(total)
