from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from django.db import connection

from portal.core.errors import Refusal


def at_once(*works):
    """Start all together, each on its own database connection. A refusal is returned, not raised."""
    barrier = Barrier(len(works))

    def run(work):
        try:
            connection.ensure_connection()
            barrier.wait(timeout=30)
            return work()
        except Refusal as refusal:
            return refusal
        finally:
            connection.close()

    with ThreadPoolExecutor(len(works)) as pool:
        return list(pool.map(run, works))
