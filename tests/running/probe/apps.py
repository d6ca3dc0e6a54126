import os
import time
from functools import partial

from celery import shared_task, signals
from django.apps import AppConfig
from django.conf import settings
from django.db import connection
from kombu import Message

from portal.core.jobs import Job, register_job


def do_due_work(queue, now):
    """Turns NAME.QUEUE into NAME.started, waits while NAME.hold exists, then leaves NAME.done."""
    for order in settings.DATA_DIR.glob(f"*.{queue}"):
        try:
            order.unlink()
        except FileNotFoundError:
            continue
        connection.ensure_connection()
        session = connection.connection.info.backend_pid if connection.vendor == "postgresql" else os.getpid()
        draft = order.with_suffix(".draft")
        draft.write_text(str(session))
        draft.rename(order.with_suffix(".started"))
        while order.with_suffix(".hold").exists():
            time.sleep(0.05)
        order.with_suffix(".done").touch()
        return 1
    return 0


@shared_task(name="probe.touch")
def touch(name):
    """Beat never sends this one."""
    (settings.DATA_DIR / name).touch()


@signals.worker_process_init.connect
def start_slowly(**signal_arguments):
    if (settings.DATA_DIR / "the-next-starts-are-slow").exists():
        time.sleep(5)


def unless_lost(acknowledge):
    """A lost acknowledgement takes one of the worker's slots for good."""
    return lambda *arguments, **options: (
        (settings.DATA_DIR / "acknowledgements-are-lost").exists() or acknowledge(*arguments, **options)
    )


class ProbeConfig(AppConfig):
    name = "tests.running.probe"

    def ready(self):
        Message.ack = unless_lost(Message.ack)
        for queue in ("urgent", "bulk"):
            register_job(Job(f"probe-{queue}", partial(do_due_work, queue), order=0, queue=queue))
