"""Which broker a process talks to: REDIS_URL, else the Redis that `cabinet run` started, else files."""

import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from django.core.exceptions import ImproperlyConfigured

from portal import environment as env
from portal.running.system import redis_server

# A socket's path holds 108 bytes on Linux and 104 on macOS, and this one must also pass through a URL.
_USABLE_SOCKET_PATH = re.compile(r"[A-Za-z0-9_./-]{1,100}")
_FAIL_FAST = {"max_retries": 0, "socket_connect_timeout": 2, "socket_timeout": 5}


def celery_settings(*, redis_url: str, data_folder: Path) -> dict[str, Any]:
    if not redis_url and (socket_path := private_socket(data_folder)):
        redis_url = f"redis+socket://{socket_path}"
    if redis_url:
        return {
            "broker_url": redis_url,
            # Tasks are acknowledged in the worker's memory. An acknowledgement that Redis failed to take would
            # cost the worker a slot for good, and nothing needs redelivering: beat repeats every call.
            "broker_transport_options": _FAIL_FAST | {"ack_emulation": False},
            # Its subscription is how a worker with no free slot learns that Redis was lost.
            "worker_enable_remote_control": True,
        }
    messages = str(data_folder / "broker" / "messages")
    return {
        "worker_enable_remote_control": False,
        # The host means nothing here, but kombu warns of a missing one.
        "broker_url": "filesystem://localhost",
        "broker_transport": "portal.running.file_transport:Transport",
        "broker_transport_options": {"data_folder_in": messages, "data_folder_out": messages},
    }


def private_socket(data_folder: Path) -> Path | None:
    """Other processes follow what `run` recorded, as their PATH and environment may differ from its own."""
    try:
        return (data_folder / "broker" / "redis").readlink()
    except FileNotFoundError:
        return None


def chosen_server() -> str | None:
    choice = env.text("CABINET_BROKER", "auto").lower()
    if choice not in {"auto", "redis", "files"}:
        raise ImproperlyConfigured(f"CABINET_BROKER must be auto, redis or files, not {choice!r}")
    server = None if choice == "files" else redis_server()
    if choice == "redis" and not server:
        raise ImproperlyConfigured(
            "CABINET_BROKER is redis, but neither redis-server nor valkey-server is on PATH"
        )
    return server


@contextmanager
def embedded_broker(*, server: str | None, data_folder: Path) -> Iterator[list[str] | None]:
    """Lay out an empty broker in the data folder. Gives the command that starts its server, if it has one."""
    folder = data_folder / "broker"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(mode=0o700, exist_ok=True)
    with ExitStack() as cleanup:
        cleanup.callback(shutil.rmtree, folder, ignore_errors=True)
        if not server:
            yield None
            return
        socket_path = folder / "redis.sock"
        if not _USABLE_SOCKET_PATH.fullmatch(str(socket_path)):
            short_folder = cleanup.enter_context(tempfile.TemporaryDirectory(prefix="cabinet-", dir="/tmp"))
            socket_path = Path(short_folder, "redis.sock")
        (folder / "redis").symlink_to(socket_path)
        yield [
            *(server, "--port", "0", "--unixsocket", str(socket_path), "--unixsocketperm", "600"),
            *("--save", "", "--appendonly", "no", "--dir", str(folder), "--logfile", "redis.log"),
            *("--loglevel", "warning"),
        ]
