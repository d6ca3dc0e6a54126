"""Loading the BIK directory."""

from datetime import datetime

from django.db import transaction
from django.db.models import Max

from policies.billing.bank_files.directory import read_directory
from policies.billing.models import Bank
from portal.accounts.models import User
from portal.audit.services import audit_record
from portal.basics.spelling import format_short_date
from portal.core.errors import Refusal


def banks_import(content: bytes, *, actor: User | None, now: datetime, dry_run: bool = False) -> int:
    """Returns the number of entries read. A bank that the directory no longer lists is kept, as closed."""
    directory = read_directory(content)
    banks = {entry.bik: Bank(**vars(entry), listed_on=directory.day) for entry in directory.entries}
    with transaction.atomic():
        loaded = Bank.objects.aggregate(day=Max("listed_on"))["day"]
        if loaded and loaded > directory.day:
            days = f"от {format_short_date(directory.day)}, а загружен уже от {format_short_date(loaded)}"
            raise Refusal(f"Этот справочник устарел: он {days}.")
        if not dry_run:
            Bank.objects.update(standing=Bank.Standing.CLOSED)
            replaced = ["name", "town", "correspondent_account", "standing", "listed_on"]
            Bank.objects.bulk_create(
                banks.values(), update_conflicts=True, unique_fields=["bik"], update_fields=replaced
            )
            if actor:
                audit_record("banks.imported", subject=actor, actor=actor, at=now, day=directory.day)
    return len(directory.entries)
