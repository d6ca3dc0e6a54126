from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.utils import timezone

from policies.market.management.reports import counts, listed, summary
from policies.market.models import Feed
from policies.market.reading.price_files import read_price_files
from policies.market.selectors import working_calendar
from policies.market.services import series_update
from portal.basics.dates import moscow_date
from portal.core.commands import ImportCommand


class Command(ImportCommand):
    help = (
        "Load prices and dividends from tables (CSV, XLSX) or pages of the Moscow Exchange's history (JSON)."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("more", nargs="*", metavar="file", help="further pages or tables")
        parser.add_argument("--asset", default="", help="the asset's name in contracts")
        parser.add_argument(
            "--close", choices=Feed.Close.values, default="CLOSE", help="the exchange's column"
        )
        parser.add_argument("--decimal-mark", choices=[",", "."], help="settles a number such as 1,234")

    def handle(self, *, file: str, more: list[str], **options: Any) -> None:
        now, paths = timezone.now(), [Path(name) for name in (file, *more)]
        batches = read_price_files(
            [(path.name, path.read_bytes()) for path in paths],
            today=moscow_date(now),
            calendar=working_calendar(),
            asset=options["asset"].strip(),
            close=options["close"],
            mark=options["decimal_mark"],
        )
        source = ", ".join(path.name for path in paths)
        outcome = series_update(batches, source=source, actor=None, now=now, dry_run=options["dry_run"])
        prices = [
            {"asset": batch.name, "series": batch.kind, "date": day, "value": value}
            for batch, day, value in listed(batches)
        ]
        self.report(options, result={"prices": prices, **counts(outcome)}, summary=summary(outcome))
