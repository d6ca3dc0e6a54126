"""Real PostgreSQL and Redis servers on loopback, in temporary folders."""

import os
import pwd
import secrets
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import psycopg
import redis

from portal.running.processes import Child, stop_all
from portal.running.system import redis_server
from tests.support import programs

_REDIS_DATABASES = 1024
_QUICK_AND_UNSAFE = (
    "--fsync=off",
    "--synchronous_commit=off",
    "--full_page_writes=off",
    "--max_connections=200",
)


class NotInstalled(Exception):
    pass


class DidNotStart(Exception):
    pass


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def postgresql_and_redis():
    """Gives the environment variables that point the tests at them."""
    with running_postgresql() as database_url, running_redis() as redis_url:
        yield {"TEST_POSTGRESQL_URL": database_url, "TEST_REDIS_URL": redis_url}


@dataclass(frozen=True)
class Cluster:
    """PostgreSQL's files, ready to be served. `options` are for the process that runs `command`."""

    url: str
    command: list
    options: dict

    def probe(self):
        psycopg.connect(self.url, connect_timeout=5).close()


@contextmanager
def new_cluster():
    if not (binaries := programs.postgresql()):
        raise NotInstalled("PostgreSQL is not installed.")
    port, password = free_port(), secrets.token_hex()
    # Not under TMPDIR, which may be closed to the account that the server runs as.
    with tempfile.TemporaryDirectory(prefix="cabinet-postgresql-", dir="/tmp") as folder:
        Path(folder, "password").write_text(password)
        options = {"cwd": folder, **_unprivileged_owner(folder)}
        locale = "en_US.UTF-8" if sys.platform == "darwin" else "C.UTF-8"
        initdb = [binaries / "initdb", "--pgdata=data", "--username=cabinet", "--pwfile=password"]
        initdb += ["--no-sync", "--auth=password", "--encoding=UTF8", f"--locale={locale}"]
        created = subprocess.run(initdb, capture_output=True, text=True, check=False, **options)
        if created.returncode:
            raise DidNotStart(f"initdb failed:\n{created.stderr}")
        yield Cluster(
            url=f"postgresql://cabinet:{password}@127.0.0.1:{port}/postgres",
            command=[binaries / "postgres", "-D", "data", "-h", "127.0.0.1", "-p", str(port), "-k", ""],
            options=options,
        )


@contextmanager
def running_postgresql(settings=_QUICK_AND_UNSAFE):
    with (
        new_cluster() as cluster,
        _server([*cluster.command, *settings], probe=cluster.probe, **cluster.options),
    ):
        yield cluster.url


@contextmanager
def running_redis():
    if not (program := redis_server()):
        raise NotInstalled("Redis is not installed.")
    port, password = free_port(), secrets.token_hex()
    url = f"redis://:{password}@127.0.0.1:{port}/0"
    server = [program, "--bind", "127.0.0.1", "--port", str(port), "--requirepass", password]
    server += ["--save", "", "--databases", str(_REDIS_DATABASES)]
    with (
        tempfile.TemporaryDirectory(prefix="cabinet-redis-") as folder,
        redis.Redis.from_url(url) as client,
        _server(server, probe=client.ping, cwd=folder),
    ):
        yield url


@contextmanager
def private_databases(postgresql_url, redis_url, *, template="template1"):
    """The product's settings for an empty database on each server, which no other test shares."""
    name = f"cabinet_{secrets.token_hex(6)}"
    with redis.Redis.from_url(redis_url) as client:
        number = client.incr("databases-given-out") % (_REDIS_DATABASES - 1) + 1
    with psycopg.connect(postgresql_url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
        try:
            yield {
                "DATABASE_URL": f"{postgresql_url.rpartition('/')[0]}/{name}",
                "REDIS_URL": f"{redis_url.rpartition('/')[0]}/{number}",
            }
        finally:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


def _unprivileged_owner(folder):
    """PostgreSQL refuses to run as root."""
    if os.geteuid() != 0:
        return {}
    account = pwd.getpwnam("nobody")
    for path in [folder, *Path(folder).iterdir()]:
        os.chown(path, account.pw_uid, account.pw_gid)
    return {"user": account.pw_uid, "group": account.pw_gid, "extra_groups": []}


@contextmanager
def _server(command, *, probe, cwd, **options):
    log = Path(cwd, "server.log")
    with log.open("w") as output:
        child = Child(command, cwd=cwd, stdout=output, stderr=output, **options)
    try:
        deadline = time.monotonic() + 60
        while not _answers(probe):
            if child.process.poll() is not None or time.monotonic() > deadline:
                raise DidNotStart(f"{command[0]} did not start:\n{log.read_text()}")
            time.sleep(0.05)
        yield
    finally:
        # On SIGINT PostgreSQL does not wait for its clients to leave.
        stop_all([child], signal_number=signal.SIGINT, seconds=20)


def _answers(probe):
    try:
        probe()
    except (psycopg.OperationalError, redis.ConnectionError):
        return False
    return True
