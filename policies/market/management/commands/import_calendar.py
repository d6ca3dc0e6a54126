from pathlib import Path
from typing import Any

from django.utils import timezone

from policies.market.reading.calendar import read_calendar
from policies.market.services import calendar_load
from portal.core.commands import ImportCommand


class Command(ImportCommand):
    help = "Load one year of the production calendar (xmlcalendar.ru's XML), and move the open deadlines."

    def handle(self, *, file: str, **options: Any) -> None:
        year = read_calendar(Path(file).read_bytes())
        differing = calendar_load(
            year, source=Path(file).name, actor=None, now=timezone.now(), dry_run=options["dry_run"]
        )
        changed = ", ".join(map(str, differing)) or "none"
        self.report(
            options,
            result={"year": year.number, "working_days": year.working_days, "changed": differing},
            summary=f"{year.number}: {year.working_days} working days; changed: {changed}",
        )
