import textwrap
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import CommandError
from django.utils import timezone

from demo import cast
from demo.portfolio.generation import portfolio_generate
from demo.seeding import cast_seed
from portal.core.commands import Command as BaseCommand


class Command(BaseCommand):
    help = "Add the demo's cast, dated from today, and print its logins."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--contracts",
            type=int,
            metavar="N",
            help="instead of the cast, generate contracts until there are N",
        )

    def handle(self, *args: Any, contracts: int | None, **options: Any) -> None:
        if contracts is None:
            cast_seed(now=timezone.now())
            self._print_logins()
        elif contracts < 1:
            raise CommandError(f"--contracts must be at least 1, not {contracts}")
        else:
            added = portfolio_generate(size=contracts, now=timezone.now())
            self.stdout.write(f"Generated contracts: {added} added, {contracts - added} already there")

    def _print_logins(self) -> None:
        accounts = [member for member in cast.members() if member.activated]
        for title, logins in (
            ("Demo staff", [member.key for member in accounts if member.roles]),
            ("Demo holders", [member.key for member in accounts if not member.roles]),
        ):
            line = f"{title}: {', '.join(logins)}"
            self.stdout.write(textwrap.fill(line, 100, subsequent_indent="  ", break_on_hyphens=False))
        self.stdout.write(f"Password for all: {cast.PASSWORD}. SMS codes arrive at /demo/inbox/")
