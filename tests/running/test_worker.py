"""`cabinet worker` by itself, with the test for its beat."""

import json
import os
import signal
import time
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from types import SimpleNamespace

import pytest
from celery import Celery
from kombu.exceptions import OperationalError

from portal.monitoring import tracing
from portal.monitoring.tasks import follow_requests
from portal.running.broker import celery_settings
from tests.faults.parts import Part, own_redis
from tests.support.environment import isolated_environment
from tests.support.running import FROM_THE_CHECKOUT, wait_until

_orders = count()


@contextmanager
def running_worker(folder, *, on_redis, **variables):
    with ExitStack() as stack:
        redis = stack.enter_context(own_redis(folder)) if on_redis else None
        url = redis.url if redis else ""
        variables |= {
            "DJANGO_SETTINGS_MODULE": "tests.running.probe.settings",
            "CABINET_PRODUCTION": "0",
            "CABINET_DEMO": "0",
            "CABINET_LOG_LEVEL": "INFO",
            "CABINET_JOB_WORKERS": "1",
            "REDIS_URL": url,
        }
        command, log = [*FROM_THE_CHECKOUT, "worker", "bulk"], folder / "worker.log"
        part = Part(command, log=log, env=isolated_environment(folder) | variables).start()
        stack.callback(part.stop)
        app = stack.enter_context(Celery(set_as_current=False))
        app.conf.update(celery_settings(redis_url=url, data_folder=folder))
        yield SimpleNamespace(folder=folder, part=part, app=app, redis=redis)


def call(worker):
    with suppress(OperationalError):
        worker.app.send_task("cabinet.run_job", kwargs={"name": "probe-bulk"}, queue="bulk", retry=False)


def begin(worker, *, held=False):
    """Returns the order's file, once a process has taken it."""
    order = worker.folder / f"{next(_orders)}.bulk"
    if held:
        order.with_suffix(".hold").touch()
    order.touch()
    wait_until(lambda: order.with_suffix(".started").exists() or call(worker), "a task to begin", pause=0.3)
    return order


@pytest.mark.parametrize("on_redis", [True, False], ids=["redis", "files"])
def test_a_deaf_worker_exits_but_not_an_idle_or_a_busy_one(tmp_path, on_redis):
    with running_worker(tmp_path, on_redis=on_redis, PROBE_DEAF_WORKER_SECONDS="3") as worker:
        begin(worker)
        time.sleep(4)
        order = begin(worker, held=True)
        call(worker)
        call(worker)
        time.sleep(4)
        assert worker.part.status is None

        (tmp_path / "acknowledgements-are-lost").touch()
        order.with_suffix(".hold").unlink()
        wait_until(lambda: worker.part.status is not None, "the worker to exit")
        assert worker.part.status == 1
        assert order.with_suffix(".done").exists()
        assert "takes no calls" in worker.part.log.read_text()


@pytest.fixture(scope="module")
def worker(tmp_path_factory):
    """Its watchdog would only hide a failure."""
    folder = tmp_path_factory.mktemp("worker")
    with running_worker(folder, on_redis=True, PROBE_DEAF_WORKER_SECONDS="3600") as worker:
        yield worker


def finish(order):
    order.with_suffix(".hold").unlink()
    wait_until(order.with_suffix(".done").exists, "the task to end")


def kill(order):
    os.kill(int(order.with_suffix(".started").read_text()), signal.SIGKILL)


@pytest.mark.parametrize("end", [finish, kill])
def test_a_task_that_ends_while_redis_is_silent_frees_its_slot(worker, end):
    order = begin(worker, held=True)
    os.kill(worker.redis.pid, signal.SIGSTOP)
    try:
        end(order)
        if end is kill:
            wait_until(lambda: "WorkerLostError" in worker.part.log.read_text(), "the death to be noticed")
        # Longer than a worker waits for an answer. No connection is closed, so nothing makes it reconnect.
        time.sleep(worker.app.conf.broker_transport_options["socket_timeout"] + 1)
    finally:
        os.kill(worker.redis.pid, signal.SIGCONT)
    begin(worker)


def test_a_killed_process_is_replaced_however_slowly_the_next_one_starts(worker):
    order = begin(worker, held=True)
    (worker.folder / "the-next-starts-are-slow").touch()
    kill(order)
    begin(worker)
    assert all(json.loads(line) for line in worker.part.log.read_text().splitlines())


def test_a_requests_id_follows_into_the_task_that_it_woke(worker):
    follow_requests()
    begin(worker)
    with tracing.traced("") as request_id:
        call(worker)
    lines = worker.part.log.read_text
    [line] = wait_until(lambda: [one for one in lines().splitlines() if request_id in one], "the task's line")
    assert json.loads(line).items() >= {"request_id": request_id, "job": "probe-bulk"}.items()
