from typing import Any

from django.utils import timezone

from portal.core import commands
from portal.core.jobs import sweep


class Command(commands.Command):
    help = (
        "Do all due work once, in the foreground: contracts, deadlines, PDFs, messages and the audit chain."
    )

    def handle(self, **options: Any) -> None:
        self.stdout.write(", ".join(f"{name}: {count}" for name, count in sweep(timezone.now).items()))
