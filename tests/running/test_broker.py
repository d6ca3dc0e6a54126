import socket
import subprocess
import sys

import pytest
import redis
from django.core.exceptions import ImproperlyConfigured

from portal.running import broker
from portal.running.processes import Child
from portal.running.system import redis_server
from tests.support.environment import CHECKOUT, isolated_environment
from tests.support.running import require, wait_until
from tests.support.servers import free_port


def broker_url(data_folder, redis_url=""):
    return broker.celery_settings(redis_url=redis_url, data_folder=data_folder)["broker_url"]


def publish_from_another_process(data_folder, **variables):
    code = "from portal.celery import app; app.send_task('cabinet.wake_every_job')"
    environment = isolated_environment(data_folder) | {"CABINET_DEMO": "0"} | variables
    # The limit only bounds a hang: without the product's options, kombu would retry or wait for ever.
    return subprocess.run(
        [sys.executable, "-c", code],
        cwd=CHECKOUT,
        env=environment,
        capture_output=True,
        text=True,
        timeout=60,
    )


def test_redis_url_wins_then_the_private_redis_then_files(tmp_path):
    with broker.embedded_broker(server="redis-server", data_folder=tmp_path):
        assert broker_url(tmp_path, "redis://127.0.0.1:1/0") == "redis://127.0.0.1:1/0"
        assert broker_url(tmp_path).startswith("redis+socket://")
    assert broker_url(tmp_path) == "filesystem://localhost"


@pytest.mark.parametrize("name", ["long-" * 30, "мои данные #1?"])
def test_the_private_redis_works_in_a_folder_that_cannot_hold_its_socket(tmp_path, name):
    data_folder = tmp_path / name
    data_folder.mkdir()
    with broker.embedded_broker(server=require(redis_server(), "Redis"), data_folder=data_folder) as command:
        socket_path = broker.private_socket(data_folder)
        server = Child(command)
        try:
            wait_until(socket_path.exists, "the socket")
            assert socket_path.parent.stat().st_mode & 0o077 == 0
            assert publish_from_another_process(data_folder).stderr == ""
            with redis.Redis(unix_socket_path=str(socket_path)) as client:
                assert client.llen("urgent") == 1
        finally:
            server.kill()
    assert not socket_path.parent.exists()


def test_publishing_to_a_dead_broker_fails(tmp_path):
    result = publish_from_another_process(tmp_path, REDIS_URL=f"redis://127.0.0.1:{free_port()}/0")
    assert "OperationalError" in result.stderr.splitlines()[-1]


def test_publishing_to_a_broker_that_never_answers_fails(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        result = publish_from_another_process(
            tmp_path, REDIS_URL=f"redis://127.0.0.1:{silent.getsockname()[1]}/0"
        )
    assert "Timeout" in result.stderr.splitlines()[-1]


def test_without_a_server_the_broker_is_files_unless_redis_was_asked_for(monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert broker.chosen_server() is None
    monkeypatch.setenv("CABINET_BROKER", "redis")
    with pytest.raises(ImproperlyConfigured, match="neither redis-server nor valkey-server"):
        broker.chosen_server()
