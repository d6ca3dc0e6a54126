"""The Celery app. It only wakes jobs: the work itself is in the database."""

import os
from datetime import UTC, datetime
from typing import Any

from celery import Celery, signals
from django.conf import settings

from portal.monitoring.tasks import follow_requests
from portal.running.broker import celery_settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "portal.settings")

app = Celery("cabinet", include=["portal.core.tasks"])
app.conf.update(
    **celery_settings(redis_url=settings.REDIS_URL, data_folder=settings.DATA_DIR),
    # A publisher gives up at once, since beat repeats the call. A worker waits for its broker for ever.
    task_publish_retry=False,
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    task_acks_late=True,
    # Beat repeats every call, and a call that failed to go back would cost the worker a slot for good.
    task_reject_on_worker_lost=False,
    task_ignore_result=True,
    task_default_queue="urgent",
    worker_prefetch_multiplier=1,
    # A new process is killed unless it reports in time. On a loaded host none would within Celery's 4 s.
    worker_proc_alive_timeout=60,
    timezone=settings.TIME_ZONE,
    # The database knows what is due, so beat keeps no file of its own and begins with a sweep.
    beat_scheduler="celery.beat:Scheduler",
    beat_schedule={
        "wake-every-job": {
            "task": "cabinet.wake_every_job",
            "schedule": settings.SWEEP_SECONDS,
            "last_run_at": datetime.fromtimestamp(0, UTC),
            "options": {"expires": settings.SWEEP_SECONDS * 3},
        }
    },
)
follow_requests()


@signals.setup_logging.connect  # type: ignore[untyped-decorator]
def keep_djangos_logging(**signal_arguments: Any) -> None:
    """Celery replaces the logging configuration unless this signal has a receiver."""
