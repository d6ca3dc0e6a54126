import json
from typing import Any

from policies.contracts.export import exported_records
from portal.core import commands


class Command(commands.Command):
    help = "Print every contract's record as JSON Lines, by number."

    def handle(self, **options: Any) -> None:
        for record in exported_records():
            self.stdout.write(json.dumps(record, ensure_ascii=False, sort_keys=True))
