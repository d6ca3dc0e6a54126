import textwrap
from typing import Any

from django.utils import timezone

from demo import cast
from demo.seeding import cast_seed
from portal.core.commands import Command as BaseCommand


class Command(BaseCommand):
    help = "Add the demo's cast, dated from today, and print its logins."

    def handle(self, *args: Any, **options: Any) -> None:
        cast_seed(now=timezone.now())
        accounts = [member for member in cast.members() if member.activated]
        for title, logins in (
            ("Demo staff", [member.key for member in accounts if member.roles]),
            ("Demo holders", [member.key for member in accounts if not member.roles]),
        ):
            line = f"{title}: {', '.join(logins)}"
            self.stdout.write(textwrap.fill(line, 100, subsequent_indent="  ", break_on_hyphens=False))
        self.stdout.write(f"Password for all: {cast.PASSWORD}. SMS codes arrive at /demo/inbox/")
