"""The Celery app. It only wakes jobs: the work itself is in the database."""

import os

from celery import Celery
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "portal.settings")

app = Celery("cabinet", include=["portal.core.tasks"])
app.conf.update(
    broker_url=settings.REDIS_URL,
    task_acks_late=True,
    task_reject_on_worker_lost=True,
    task_ignore_result=True,
    task_default_queue="urgent",
    worker_prefetch_multiplier=1,
    timezone=settings.TIME_ZONE,
    beat_schedule={
        "wake-every-job": {
            "task": "cabinet.wake_every_job",
            "schedule": settings.SWEEP_SECONDS,
            "options": {"expires": settings.SWEEP_SECONDS * 3},
        }
    },
)
