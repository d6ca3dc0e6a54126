from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError
from django.utils import timezone

from policies.billing.bank_files.statement import account_number
from policies.billing.models import StatementLine
from policies.billing.statements.importing import statement_import, statement_preview
from portal.core.commands import ImportCommand


class Command(ImportCommand):
    help = "Import a bank statement in the 1CClientBankExchange format: credit premiums, confirm payouts."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "--account",
            action="append",
            default=[],
            metavar="N",
            help="one of our accounts, instead of those in the settings; may be repeated",
        )

    def handle(self, *, file: str, account: list[str], **options: Any) -> None:
        for typed in account:
            if len(digits := account_number(typed)) != 20 or not digits.isdecimal():
                raise CommandError(f"--account {typed}: an account number has 20 digits")
        path, now = Path(file), timezone.now()
        if options["dry_run"]:
            report = statement_preview(path.read_bytes(), accounts=account, now=now)
        else:
            report = statement_import(
                path.read_bytes(), name=path.name, accounts=account, actor=None, now=now
            )
        result = report.summary()
        states = [line.state for line in report.new]
        summary = (
            "{documents} documents for {total}; {incoming} incoming for {incoming_total}; {matched} matched, "
            "{unmatched} left for staff, {duplicates} imported before"
        ).format(**result, unmatched=states.count(StatementLine.State.UNMATCHED))
        self.report(options, result=result, summary=summary)
        for warning in report.warnings:
            self.stderr.write(f"Warning: {warning}")
        if failed := states.count(StatementLine.State.NEW):
            raise CommandError(
                f"{failed} lines are stored but could not be applied; the sweep will try again"
            )
