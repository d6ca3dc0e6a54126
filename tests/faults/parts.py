"""Processes that a test may kill and start again, PostgreSQL and Redis among them."""

import secrets
import signal
from contextlib import contextmanager

import redis

from portal.running.processes import Child, stop_all
from portal.running.system import redis_server
from tests.faults.forks import Fork
from tests.running.processes import descendants
from tests.support import programs, servers
from tests.support.running import require, wait_until


class Part:
    def __init__(self, command, *, log, is_ready=lambda: True, url="", **options):
        self.command, self.log, self.is_ready, self.url = [*map(str, command)], log, is_ready, url
        self._options, self._child = options, None

    @property
    def pid(self):
        return self._child.process.pid

    @property
    def status(self):
        return self._child.process.poll()

    def processes(self):
        """Their command lines, by process id."""
        if self._child is None or self.status is not None:
            return {}
        return {self.pid: " ".join(self.command), **descendants(self.pid)}

    def start(self):
        with self.log.open("a") as log:
            self._child = Child(self.command, stdout=log, stderr=log, **self._options)
        return self

    def wait_ready(self):
        wait_until(lambda: self.status is not None or self.is_ready(), f"{self.log.stem} to start")
        assert self.status is None, self.log.read_text()[-3000:]

    def stop(self, signal_number=signal.SIGKILL):
        if self._child:
            stop_all([self._child], signal_number=signal_number, seconds=30)


class ForkedPart(Part):
    def __init__(self, template, arguments, *, log):
        super().__init__(["cabinet", *arguments], log=log)
        self._template = template

    def start(self):
        self._child = Fork(self._template, self.command[1:], stdout=self.log, stderr=self.log)
        return self


@contextmanager
def own_postgresql(logs):
    """Unlike the other tests' server, it commits to disk."""
    require(programs.postgresql(), "PostgreSQL")
    with servers.new_cluster() as cluster:
        server = Part(
            cluster.command,
            log=logs / "postgresql.log",
            is_ready=lambda: servers._answers(cluster.probe),
            url=cluster.url,
            **cluster.options,
        )
        with _running(server, stop_signal=signal.SIGQUIT):
            yield server


@contextmanager
def own_redis(logs):
    program, port, password = require(redis_server(), "Redis"), servers.free_port(), secrets.token_hex()
    url = f"redis://:{password}@127.0.0.1:{port}/0"
    with redis.Redis.from_url(url) as client:
        server = Part(
            [program, "--bind", "127.0.0.1", "--port", port, "--requirepass", password, "--save", ""],
            log=logs / "redis.log",
            is_ready=lambda: servers._answers(client.ping),
            url=url,
            cwd=logs,
        )
        with _running(server, stop_signal=signal.SIGKILL):
            yield server


@contextmanager
def _running(server, *, stop_signal):
    try:
        server.start().wait_ready()
        yield
    finally:
        server.stop(stop_signal)
