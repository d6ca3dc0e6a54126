from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from policies.contracts.importing.tables.template import write_template
from portal.core import commands


class Command(commands.Command):
    help = "Write the empty XLSX workbook for import_contracts, with a sheet that lists every column."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", help="must not exist yet")

    def handle(self, *, file: str, **options: Any) -> None:
        with Path(file).open("xb") as output:
            write_template(output)
