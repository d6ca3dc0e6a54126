from argparse import ArgumentParser
from typing import Any

from policies.contracts.programmes.files import programme_in_file
from policies.rules.sheet import sheet
from portal.core import commands


class Command(commands.Command):
    help = "Print the resolved values of a programme's file, with their clauses."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("programme_id", metavar="ID")
        parser.add_argument("--edition", default="", help="the latest if left out")

    def handle(self, *, programme_id: str, edition: str, **options: Any) -> None:
        sections: dict[str, list[str]] = {}
        for row in sheet(programme_in_file(programme_id, edition)):
            clause = f"  [{row.clause}]" if row.clause else ""
            sections.setdefault(row.section, []).append(f"  {row.label}: {row.value}{clause}")
        self.stdout.write("\n\n".join("\n".join([title, *lines]) for title, lines in sections.items()))
