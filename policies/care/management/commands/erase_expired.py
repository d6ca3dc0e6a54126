from argparse import ArgumentParser
from typing import Any

from django.utils import timezone

from policies.care.erasure import erase_expired
from portal.core.commands import Command as BaseCommand


class Command(BaseCommand):
    help = "Erase the contracts that ended more than CABINET_RETENTION_YEARS ago, with their people and files"

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--dry-run", action="store_true", help="report, but change nothing")

    def handle(self, *args: Any, **options: Any) -> None:
        verb, count = "would be erased" if options["dry_run"] else "erased", 0
        for one in erase_expired(dry_run=options["dry_run"], now=timezone.now()):
            count += not one.kept_because
            done = f"{verb} (rows: {one.rows}, people: {one.people}, files: {one.files})"
            self.stdout.write(f"{one.number}: {f'kept, {one.kept_because}' if one.kept_because else done}")
        self.stdout.write(f"Contracts {verb}: {count}")
