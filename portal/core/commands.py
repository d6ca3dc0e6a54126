"""The manner of every management command: exit 1 with the cause on standard error, and no traceback."""

import json
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor

from portal.core.errors import Refusal


class Command(BaseCommand):
    requires_system_checks: list[str] = []

    def execute(self, *args: Any, **options: Any) -> Any:
        try:
            return super().execute(*args, **options)
        except Refusal as refusal:
            raise CommandError(refusal.message) from refusal
        except OSError as error:
            raise CommandError(
                f"{error.filename}: {error.strerror}" if error.filename else str(error)
            ) from error
        except DatabaseError as error:
            raise CommandError(f"Database error: {error}{_migration_hint()}") from error


class ImportCommand(Command):
    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file")
        parser.add_argument("--dry-run", action="store_true", help="check and report, but change nothing")
        parser.add_argument("--json", action="store_true", help="print the result as one JSON object")

    def report(self, options: dict[str, Any], *, result: dict[str, Any], summary: str) -> None:
        if options["json"]:
            self.stdout.write(json.dumps(result, ensure_ascii=False, default=str))
        else:
            self.stdout.write(summary + (" (dry run: nothing was saved)" if options["dry_run"] else ""))


def _migration_hint() -> str:
    try:
        executor = MigrationExecutor(connection)
        pending = executor.migration_plan(executor.loader.graph.leaf_nodes())
    except DatabaseError:
        return ""
    return ". Run `migrate` first." if pending else ""
