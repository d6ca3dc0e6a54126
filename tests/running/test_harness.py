"""The guarantees that other tests rely on."""

import sys

import pytest
from django.db import IntegrityError, connection
from django.utils import timezone

from portal.audit.models import Entry
from tests.support.environment import ON_SERVERS


def test_the_network_beyond_loopback_is_refused():
    # Raises only the event that precedes a connection; no socket is involved.
    sys.audit("socket.connect", None, ("127.0.0.1", 80))
    with pytest.raises(pytest.fail.Exception, match=r"gateway\.invalid"):
        sys.audit("socket.connect", None, ("gateway.invalid", 443))


def test_each_pass_runs_on_its_own_database(db):
    assert connection.vendor == ("postgresql" if ON_SERVERS else "sqlite")
    assert ON_SERVERS or not connection.is_in_memory_db()


@pytest.mark.parametrize("round_number", [1, 2])
def test_a_transactional_test_starts_empty_and_guarded(transactional_db, round_number):
    assert not Entry.objects.exists()
    Entry.objects.create(action="test", at=timezone.now(), subject_type="test", subject_id=round_number)
    with pytest.raises(IntegrityError, match="append-only"):
        Entry.objects.update(action="changed")
