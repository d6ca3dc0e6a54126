from typing import Any

from policies.rules.sheet import file_schema
from portal.core import commands


class Command(commands.Command):
    help = "Print the JSON Schema of a programme file."

    def handle(self, **options: Any) -> None:
        self.stdout.write(file_schema())
