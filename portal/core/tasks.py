import time

from celery import shared_task
from django.utils import timezone

from portal.core import jobs

_SECONDS_PER_TURN = 5


@shared_task(name="cabinet.run_job")  # type: ignore[untyped-decorator]
def run_job(*, name: str) -> None:
    job = jobs.job_named(name)
    turn_ends = time.monotonic() + _SECONDS_PER_TURN
    while job.run(timezone.now()):
        if time.monotonic() > turn_ends:
            # Go to the back of the queue, so that a long backlog starves no other job.
            jobs.publish(job)
            return


@shared_task(name="cabinet.wake_every_job")  # type: ignore[untyped-decorator]
def wake_every_job() -> None:
    for job in jobs.all_jobs():
        jobs.publish(job)
