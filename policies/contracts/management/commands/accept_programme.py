from argparse import ArgumentParser
from typing import Any

from django.core.management.base import CommandError
from django.utils import timezone

from policies.contracts.editions import programme_of
from policies.contracts.models import Edition
from policies.contracts.programmes.comparison import contract_effects, key_differences, sheet_differences
from policies.contracts.programmes.files import drifts, programme_in_file
from policies.contracts.programmes.services import programme_accept
from policies.rules.schema.programme import Programme
from portal.basics.dates import moscow_date
from portal.core import commands


class Command(commands.Command):
    help = (
        "Show how a programme's file differs from its accepted text. With --reason, move its contracts to it."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("programme_id", metavar="ID")
        parser.add_argument("--edition", default="", help="needed if several editions have changed")
        parser.add_argument("--reason", default="", help="accept the change, and put this in the audit log")

    def handle(self, *, programme_id: str, edition: str, reason: str, **options: Any) -> None:
        programme_in_file(programme_id, edition)
        changed = [
            (one.edition, one.programme)
            for one in drifts()
            if one.programme and one.programme.id == programme_id and edition in ("", one.edition.name)
        ]
        if not changed:
            self.stdout.write("Nothing to accept: no contract follows another text than the file's.")
            return
        if len(changed) > 1:
            raise CommandError(f"Name one with --edition: {', '.join(old.name for old, _ in changed)}")
        old, new = changed[0]
        self._show(old, new)
        if not reason.strip():
            self.stdout.write("Nothing was changed. To accept, repeat with --reason TEXT.")
            return
        moved = programme_accept(
            digest=old.digest, file_digest=new.digest, reason=reason, actor=None, now=timezone.now()
        )
        self.stdout.write(f"Accepted. Contracts moved: {moved}")

    def _show(self, old: Edition, new: Programme) -> None:
        before = programme_of(old.digest)
        for title, lines in (
            ("Changes", sheet_differences(before, new)),
            ("Changed keys", key_differences(before, new)),
            ("Contracts", contract_effects(old, new, today=moscow_date(timezone.now()))),
        ):
            self.stdout.write(f"{title}:")
            for line in lines:
                self.stdout.write(f"  {line}")
