"""A real worker and beat, on each broker."""

import os
import signal

import pytest
import redis

from portal.running.system import redis_server
from tests.running.processes import child_running, descendants, survivors
from tests.support.environment import ON_SERVERS
from tests.support.running import require, started_cabinet, wait_until

pytestmark = pytest.mark.both_backends

GREETINGS = {"server": "Broker: Redis", "redis": "Broker: a private Redis", "files": "Broker: files"}


@pytest.fixture(scope="module", params=["server"] if ON_SERVERS else ["redis", "files"])
def broker(request):
    if request.param == "redis":
        require(redis_server(), "Redis")
    return request.param


@pytest.fixture(scope="module")
def cabinet(broker):
    choice = {} if ON_SERVERS else {"CABINET_BROKER": broker}
    with started_cabinet(
        CABINET_DEMO="0", DJANGO_SETTINGS_MODULE="tests.running.probe.settings", **choice
    ) as cabinet:
        assert GREETINGS[broker] in cabinet.output
        yield cabinet


def order(cabinet, name, queue, *, held=False):
    if held:
        (cabinet.data_folder / f"{name}.hold").touch()
    (cabinet.data_folder / f"{name}.{queue}").touch()


def wait_for(cabinet, file_name):
    wait_until((cabinet.data_folder / file_name).exists, file_name, seconds=60)
    return (cabinet.data_folder / file_name).read_text()


def assert_both_queues_work(cabinet, name):
    for queue in ("urgent", "bulk"):
        order(cabinet, f"{name}-{queue}", queue)
    for queue in ("urgent", "bulk"):
        wait_for(cabinet, f"{name}-{queue}.done")


def test_beat_wakes_both_workers_for_due_work(cabinet):
    assert_both_queues_work(cabinet, "first")
    assert_both_queues_work(cabinet, "second")
    assert "Traceback" not in cabinet.output and '"errors":' not in cabinet.output


def test_a_command_finds_the_broker_whatever_its_own_environment(cabinet):
    send = "from portal.celery import app; app.send_task('probe.touch', ['from-a-command'])"
    cabinet.command("shell", "--no-imports", "--command", send, PATH="", CABINET_BROKER="auto")
    wait_for(cabinet, "from-a-command")


def test_slow_bulk_jobs_have_their_own_connections_and_leave_the_urgent_queue_free(cabinet):
    slow = ["slow-1", "slow-2"]
    for name in slow:
        order(cabinet, name, "bulk", held=True)
    try:
        assert len({wait_for(cabinet, f"{name}.started") for name in slow}) == 2
        order(cabinet, "pressing", "urgent")
        wait_for(cabinet, "pressing.done")
        assert not list(cabinet.data_folder.glob("slow-*.done"))
    finally:
        for name in slow:
            (cabinet.data_folder / f"{name}.hold").unlink()


def test_workers_outlive_the_brokers_own_kind_of_failure(cabinet, broker):
    """Files get half-written messages; Redis comes back empty."""
    supervisor = cabinet.process.pid
    workers = [child_running(supervisor, f"worker {queue}") for queue in ("urgent", "bulk")]
    # The hard case: one worker is idle, and the other is full and finishes while the broker is away.
    for name in ("busy-1", "busy-2"):
        order(cabinet, name, "bulk", held=True)
        wait_for(cabinet, f"{name}.started")
    if broker == "files":
        for queue in ("urgent", "bulk"):
            (cabinet.data_folder / "broker" / "messages" / f"0.{queue}.msg").write_text('{"body": "W1td')
    elif broker == "redis":
        os.kill(child_running(supervisor, "unixsocket"), signal.SIGKILL)
    else:
        with redis.Redis.from_url(cabinet.variables["REDIS_URL"]) as client:
            client.flushdb()
            database = str(client.connection_pool.connection_kwargs["db"])
            for other in client.client_list():
                if other["db"] == database and int(other["id"]) != client.client_id():
                    client.client_kill_filter(_id=other["id"])
    for name in ("busy-1", "busy-2"):
        (cabinet.data_folder / f"{name}.hold").unlink()

    assert_both_queues_work(cabinet, "after-failure")
    noticed = {"files": "Dropped the damaged message"}.get(broker, "Connection to broker lost")
    wait_until(lambda: cabinet.output.count(noticed) >= 2, "both workers to have met the failure", seconds=10)
    assert survivors(workers) == set(workers)


@pytest.mark.embedded_only
def test_killed_children_are_replaced_and_leave_no_orphans(cabinet):
    killed = [
        child_running(cabinet.process.pid, role) for role in ("roles web|^granian", "worker urgent", " beat")
    ]
    theirs = [pid for child in killed for pid in descendants(child)]
    assert theirs
    for child in killed:
        os.kill(child, signal.SIGKILL)
    wait_until(lambda: not survivors(killed + theirs), "the killed children's own children to go")

    assert_both_queues_work(cabinet, "after-kill")
    wait_until(cabinet.answers, "the new web server")
