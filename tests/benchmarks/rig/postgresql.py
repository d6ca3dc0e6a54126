"""PostgreSQL as its owner would set it up: with memory for its cache and, unlike in tests, durable commits."""

from tests.support import servers


def durable_postgresql():
    return servers.running_postgresql(["--shared_buffers=2GB", "--max_wal_size=4GB"])
