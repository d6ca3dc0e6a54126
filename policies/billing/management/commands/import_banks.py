from pathlib import Path
from typing import Any

from django.utils import timezone

from policies.billing.banks import banks_import
from portal.core.commands import ImportCommand


class Command(ImportCommand):
    help = "Load the Bank of Russia's BIK directory (ED807), as XML or ZIP."

    def handle(self, *, file: str, **options: Any) -> None:
        count = banks_import(
            Path(file).read_bytes(), dry_run=options["dry_run"], actor=None, now=timezone.now()
        )
        self.report(options, result={"banks": count}, summary=f"{count} banks")
