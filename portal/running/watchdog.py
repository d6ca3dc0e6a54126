"""Ends a worker that has gone deaf, so that catching up never depends on Celery's own recovery."""

import fcntl
import logging
import os
import tempfile
import time
from threading import Thread
from typing import Any, NoReturn

import billiard  # type: ignore[import-untyped]
from celery import Celery, signals

logger = logging.getLogger(__name__)

_LOOKS = 6


class Watchdog:
    """Deaf: for so many seconds its queue held calls at every look, and none of its processes had a task.

    Celery's own account of what is running is not asked, since that is what goes wrong. A process holds a
    shared lock on a file during a task, which the kernel takes back if it dies, and touches the file.
    """

    def __init__(self, app: Celery, queue: str, *, seconds: float) -> None:
        self._app, self._queue, self._pause = app, queue, seconds / _LOOKS
        self._file = tempfile.TemporaryFile()  # noqa: SIM115

    def start(self) -> None:
        """In the main process, before it forks."""
        signals.task_prerun.connect(self._task_begins, weak=False)
        signals.task_postrun.connect(self._task_ends, weak=False)
        signals.worker_ready.connect(self._watch_in_background, weak=False)

    def _task_begins(self, **signal_arguments: Any) -> None:
        fcntl.lockf(self._file, fcntl.LOCK_SH)

    def _task_ends(self, **signal_arguments: Any) -> None:
        os.utime(self._file.fileno())
        fcntl.lockf(self._file, fcntl.LOCK_UN)

    def _watch_in_background(self, **signal_arguments: Any) -> None:
        # A process that was not forked, as on macOS, would hold no lock, and so would look idle.
        if billiard.get_start_method() == "fork":
            Thread(target=self._watch, daemon=True).start()

    def _watch(self) -> NoReturn:
        looks = 0
        while looks < _LOOKS:
            last_task = self._last_task()
            time.sleep(self._pause)
            is_idle = self._last_task() == last_task and not self._has_a_task()
            looks = looks + 1 if is_idle and self._calls_wait() else 0
        logger.error(
            "The %s worker takes no calls from its queue; it exits, to be started again", self._queue
        )
        # Celery's own shutdown would need the loop that has stopped working.
        os._exit(1)

    def _last_task(self) -> int:
        return os.fstat(self._file.fileno()).st_mtime_ns

    def _has_a_task(self) -> bool:
        try:
            fcntl.lockf(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError:
            return True
        fcntl.lockf(self._file, fcntl.LOCK_UN)
        return False

    def _calls_wait(self) -> bool:
        try:
            with self._app.connection_for_read() as connection:
                return bool(connection.default_channel.queue_declare(self._queue, passive=True).message_count)
        except Exception:
            # The broker is away, or has no such queue: Redis keeps no empty one. A restart would not help.
            return False
