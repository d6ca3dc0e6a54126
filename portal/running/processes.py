"""Child processes that cannot outlive their parent, and a supervisor that keeps them running."""

import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Self

# Waits for its input to close, which the kernel does even after `kill -9`, then ends its process group.
_LIFELINE = ["/bin/sh", "-c", "trap '' INT TERM HUP; read _; kill -s KILL 0"]
_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
_SECONDS_TO_STOP = 8
_SECONDS_OF_A_HEALTHY_LIFE = 30
_LONGEST_PAUSE = 30


class Child:
    """A command and all that it forks, in a process group of their own."""

    def __init__(self, command: Sequence[str], **options: Any) -> None:
        self._lifeline = subprocess.Popen(_LIFELINE, stdin=subprocess.PIPE, process_group=0)
        try:
            self.process = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, process_group=self._lifeline.pid, **options
            )
        except BaseException:
            self._lifeline.communicate()
            raise

    def kill(self) -> None:
        if self._lifeline.returncode is None:
            self._lifeline.communicate()
        self.process.kill()
        self.process.wait()


def stop_all(children: Iterable[Child], *, signal_number: int = signal.SIGTERM, seconds: float) -> None:
    """Ask them all to stop, and kill whatever is left when the time is up."""
    children = list(children)
    for child in children:
        child.process.send_signal(signal_number)
    deadline = time.monotonic() + seconds
    for child in children:
        with suppress(subprocess.TimeoutExpired):
            child.process.wait(max(0, deadline - time.monotonic()))
        child.kill()


class StartFailed(Exception):
    pass


class StopRequested(Exception):
    pass


@dataclass
class _Service:
    name: str
    command: Sequence[str]
    stops_last: bool
    child: Child
    started_at: float
    pause: float = 0
    restart_at: float | None = None


class Supervisor:
    """Inside `with`, a stop signal ends the block. However it ends, no child is left."""

    def __init__(self, environment: dict[str, str]) -> None:
        self._environment = environment
        self._services: list[_Service] = []
        self._stopping = False

    def __enter__(self) -> Self:
        for number in _STOP_SIGNALS:
            # Under nohup a closed terminal must not stop the cabinet.
            if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, self._request_stop)
        return self

    def __exit__(self, kind: object, error: object, traceback: object) -> bool:
        for last in (False, True):
            children = (service.child for service in self._services if service.stops_last == last)
            stop_all(children, seconds=_SECONDS_TO_STOP)
        return isinstance(error, StopRequested)

    def start(
        self,
        name: str,
        command: Sequence[str],
        *,
        ready: Callable[[], bool] = lambda: True,
        stops_last: bool = False,
    ) -> None:
        service = _Service(name, command, stops_last, self._spawn(command), time.monotonic())
        self._services.append(service)
        while not ready():
            if (status := service.child.process.poll()) is not None:
                raise StartFailed(f"The {name} did not start (exit status {status}).")
            if time.monotonic() - service.started_at > 120:
                raise StartFailed(f"The {name} did not answer in two minutes.")
            self._rest(0.05)

    def keep_running(self) -> None:
        while True:
            self._rest(0.1)
            for service in self._services:
                self._revive(service, time.monotonic())

    def _revive(self, service: _Service, now: float) -> None:
        if service.restart_at is None and (status := service.child.process.poll()) is not None:
            service.child.kill()
            crashed_early = now - service.started_at < _SECONDS_OF_A_HEALTHY_LIFE
            service.pause = min(max(service.pause * 2, 0.5), _LONGEST_PAUSE) if crashed_early else 0
            service.restart_at = now + service.pause
            print(f"The {service.name} stopped (exit status {status}); restarting it.", file=sys.stderr)
        if service.restart_at is not None and now >= service.restart_at:
            try:
                service.child = self._spawn(service.command)
            except OSError as error:
                print(f"Cannot restart the {service.name}: {error}", file=sys.stderr)
            service.started_at, service.restart_at = now, None

    def _spawn(self, command: Sequence[str]) -> Child:
        return Child(command, env=self._environment)

    def _rest(self, seconds: float) -> None:
        time.sleep(seconds)
        if self._stopping:
            raise StopRequested

    def _request_stop(self, number: int, frame: object) -> None:
        self._stopping = True
