"""Importing a statement must grow no faster than its length: 50,000 lines against 5,000.

Eight lines in ten are premiums, forty to a contract; one names no contract, and one is a debit. The time is
the processor's, from the file's bytes to the last contract recomputed. The long file comes second, so it
also pays for the fuller database.
"""

import os
import time
from datetime import date, datetime
from itertools import count

import django

from portal.basics.dates import MOSCOW, add_months
from tests.benchmarks.harness import conclude

NOW = datetime(2026, 3, 1, 12, tzinfo=MOSCOW)
STARTS = date(2022, 11, 10)
PREMIUMS = 40
_numbers = count(1)


def seconds_for(lines):
    from policies.billing.statements.importing import statement_import
    from policies.contracts.importing.services import contract_upsert
    from policies.contracts.models import Contract
    from policies.rules.record import Record
    from tests.billing.bank import debit, receipt, statement

    documents, terms = [], {"amount": "5000.00", "frequency": "monthly", "first_due": STARTS}
    for _ in range(lines // 50):
        number = f"НСЖ-22/{next(_numbers):06d}"
        dates = {"concluded": STARTS, "starts": STARTS, "ends": date(2032, 11, 9)}
        record = {"number": number, "programme": "endowment-2", "premium": terms, **dates}
        contract_upsert(Record.model_validate(record), now=NOW)
        for month in range(PREMIUMS):
            day = f"{add_months(STARTS, month):%d.%m.%Y}"
            documents.append(receipt("5000", f"Взнос по договору № {number} от 10.11.2022. Без НДС", day=day))
            if month % 8 == 0:
                documents.append(receipt("700", "Оплата страховки", day=day, number=next(_numbers)))
                documents.append(debit("90", f"Комиссия {number}", to="7" * 20, day=day))
    content = statement(*documents)
    started = time.process_time()
    summary = statement_import(content, name="kl_to_1c.txt", actor=None, now=NOW).summary()
    spent = time.process_time() - started
    assert (summary["documents"], summary["matched"]) == (lines, lines * 8 // 10), summary
    assert not Contract.objects.exclude(state="in_force").exists()
    return spent


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "portal.settings"
    django.setup()
    from django.conf import settings
    from django.core.management import call_command

    settings.BACKGROUND_THREADS = False
    call_command("migrate", verbosity=0)
    seconds_for(100)
    baseline = seconds_for(5_000)
    conclude("statement", ours=seconds_for(50_000), baseline=baseline, unit="s", at_most=12)
