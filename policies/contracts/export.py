from collections.abc import Iterator
from typing import Any

from policies.contracts.models import Contract
from policies.contracts.selectors import events_by_contract, record_of

_BATCH = 500


def exported_records() -> Iterator[dict[str, Any]]:
    """By number. Sorted here, because the two databases order text differently."""
    numbers = sorted(Contract.objects.values_list("number", flat=True))
    for start in range(0, len(numbers), _BATCH):
        contracts = Contract.objects.in_bulk(numbers[start : start + _BATCH], field_name="number")
        events = events_by_contract(contracts.values())
        for _, contract in sorted(contracts.items()):
            yield record_of(contract, events[contract.pk]).as_data()
