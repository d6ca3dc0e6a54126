from typing import Any

from django.core.management.base import CommandError

from portal.audit.chain import verify_chain
from portal.core import commands


class Command(commands.Command):
    help = "Check the audit log's hash chain, and report the entries that are not linked yet."

    def handle(self, **options: Any) -> None:
        report = verify_chain()
        if report.faults:
            raise CommandError("The audit chain is broken:\n" + "\n".join(report.faults))
        self.stdout.write(
            f"The chain is intact: {report.linked} linked, {report.unlinked} not linked yet. Head: {report.head}"
        )
