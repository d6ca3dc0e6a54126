from typing import Any

from django.core.management.base import CommandError
from django.db import connection

from policies.contracts.models import Edition
from policies.contracts.programmes.files import all_programmes, drifts
from portal.core import commands


class Command(commands.Command):
    help = (
        "Read every programme file, and list each fault and each edition that differs from its accepted text."
    )

    def handle(self, **options: Any) -> None:
        programmes, faults = all_programmes()
        # The product team may check its files where nothing has been installed.
        is_installed = Edition._meta.db_table in connection.introspection.table_names()
        for drift in drifts() if is_installed else ():
            edition = drift.edition
            if drift.programme:
                command = f"accept_programme {edition.programme} --edition {edition.name}"
                faults.append(f"{edition}: файл отличается от принятого текста; см. {command}")
            elif not set(drift.problem.splitlines()) <= set(faults):
                faults.append(f"{edition}: редакция принята, но {drift.problem}")
        if faults:
            raise CommandError("\n".join([f"Problems: {len(faults)}", *faults]))
        self.stdout.write(
            f"{len({one.id for one in programmes})} programmes, {len(programmes)} editions, no faults"
        )
