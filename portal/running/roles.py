"""What the supervisor's children run: `web HOST PORT COUNT`, `worker QUEUE COUNT` or `beat`."""

import logging
import os
import sys
import warnings
from importlib import import_module

from django.conf import settings

from portal.running.loading import load_django
from portal.running.metrics_folder import shared_metrics


def serve_web(host: str, port: str, count: str, *, seconds_to_stop: int = 5) -> None:
    from granian import Granian
    from granian.constants import Interfaces
    from granian.log import LogLevels

    logging.captureWarnings(True)
    # Loaded before the fork, so that the workers share the cost and the memory.
    import_module(settings.ROOT_URLCONF)
    Granian(
        "portal.wsgi:application",
        interface=Interfaces.WSGI,
        address=host,
        port=int(port),
        workers=int(count),
        blocking_threads=1,
        websockets=False,
        respawn_failed_workers=True,
        # Browsers keep idle connections open, and a worker would wait for them.
        workers_kill_timeout=seconds_to_stop,
        log_level=LogLevels.error,
        # Through our own handler, which keeps personal data out.
        log_dictconfig={"handlers": {}, "loggers": {"_granian": {"propagate": True}}},
    ).serve()


def run_celery(*arguments: str) -> None:
    from celery.exceptions import SecurityWarning

    # It objects to root; the choice of user is the operator's, and messages are JSON, never pickles.
    warnings.simplefilter("ignore", SecurityWarning)
    logging.captureWarnings(True)
    os.environ["CELERY_SKIP_CHECKS"] = "1"
    import_module("portal.celery").app.start(["--quiet", *arguments])


def run_worker(queue: str, count: str) -> None:
    from portal.running.watchdog import Watchdog

    Watchdog(import_module("portal.celery").app, queue, seconds=settings.DEAF_WORKER_SECONDS).start()
    alone = ("--without-gossip", "--without-mingle", "--without-heartbeat")
    run_celery("worker", f"--queues={queue}", f"--hostname={queue}@%h", f"--concurrency={count}", *alone)


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["web", host, port, count]:
            with shared_metrics():
                load_django()
                serve_web(host, port, count)
        case ["worker", queue, count]:
            load_django()
            run_worker(queue, count)
        case ["beat"]:
            load_django()
            run_celery("beat")
        case _:
            sys.exit(__doc__)
