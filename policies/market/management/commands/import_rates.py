from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.utils import timezone

from policies.market.management.reports import counts, listed, summary
from policies.market.reading.rates import read_rates
from policies.market.services import series_update
from portal.core.commands import ImportCommand


class Command(ImportCommand):
    help = "Load the Bank of Russia's exchange rates from its daily or dynamic XML."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--currency", default="", type=str.upper, help="for a dynamic file with a new id")

    def handle(self, *, file: str, **options: Any) -> None:
        batches = read_rates(Path(file).read_bytes(), currency=options["currency"])
        outcome = series_update(
            batches, source=Path(file).name, actor=None, now=timezone.now(), dry_run=options["dry_run"]
        )
        rates = [{"currency": batch.name, "date": day, "rate": rate} for batch, day, rate in listed(batches)]
        self.report(options, result={"rates": rates, **counts(outcome)}, summary=summary(outcome))
