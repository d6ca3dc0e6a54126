from argparse import ArgumentParser
from datetime import date
from pathlib import Path
from typing import Any

from django.utils import timezone

from policies.market.management.reports import counts, listed, summary
from policies.market.reading.key_rate import read_key_rate
from policies.market.selectors import key_rates
from policies.market.services import key_rate_update
from portal.basics.dates import moscow_date
from portal.core.commands import ImportCommand


class Command(ImportCommand):
    help = "Load the key rate from a table (date, per cent) or from the Bank of Russia's SOAP reply."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "--known-through",
            type=date.fromisoformat,
            metavar="YYYY-MM-DD",
            help="there were no other changes up to this day",
        )

    def handle(self, *, file: str, **options: Any) -> None:
        now = timezone.now()
        batch = read_key_rate(Path(file).read_bytes(), today=moscow_date(now))
        outcome = key_rate_update(
            batch,
            known_through=options["known_through"],
            source=Path(file).name,
            actor=None,
            now=now,
            dry_run=options["dry_run"],
        )
        known_through = key_rates().known_through
        rates = [{"date": day, "percent": percent} for _, day, percent in listed([batch])]
        self.report(
            options,
            result={"key_rates": rates, "known_through": known_through, **counts(outcome)},
            summary=f"{summary(outcome)}; known through {known_through}",
        )
