"""The real product, started as a user starts it, and a real browser."""

import shutil
import signal
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest

from portal.running.address import Address
from portal.running.processes import Child, stop_all
from tests.support import environment, migrated, programs, servers
from tests.support.selection import SHARES_THE_DEMO

FROM_THE_CHECKOUT = (sys.executable, str(environment.CHECKOUT / "manage.py"))
# Generous: these bound a hang on a busy machine, and measure nothing.
PATIENCE_SECONDS = 120

_CHROMIUM_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
]


def require(program, name):
    """Returns the program. Without it, the test is skipped on a developer's machine and fails in CI."""
    if not program:
        (pytest.fail if environment.IN_CI else pytest.skip)(f"{name} is not installed; bin/test installs it")
    return program


def wait_until(condition, what, *, seconds=PATIENCE_SECONDS, pause=None):
    """Returns the condition's first true value."""
    deadline = time.monotonic() + seconds
    while True:
        asked = time.monotonic()
        if value := condition():
            return value
        assert asked < deadline, f"Waited {seconds} s in vain for {what}"
        time.sleep(_pause_after(time.monotonic() - asked) if pause is None else pause)


def _pause_after(seconds):
    """A costly question, such as reloading a page, would take the processor from the awaited worker."""
    return 0.1 if seconds < 0.05 else min(8 * seconds, 3)


class Cabinet:
    """One installation: its data folder, its commands and, once started, its `cabinet run`."""

    def __init__(self, folder, *, program, variables):
        self.folder = folder
        self.data_folder = Path(variables["CABINET_DATA_DIR"])
        self.program = program
        self.variables = variables
        self.port = servers.free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self._log = folder / "run.log"
        self._child = None
        self.is_stopped = False

    @property
    def process(self):
        return self._child.process

    @property
    def output(self):
        """All that `cabinet run` and its children have printed."""
        return self._log.read_text(encoding="utf-8", errors="replace") if self._log.exists() else ""

    def start(self):
        self.is_stopped = False
        command = [*self.program, "run", "--port", str(self.port)]
        with self._log.open("w") as log:
            self._child = Child(command, cwd=self.folder, env=self.variables, stdout=log, stderr=log)
        wait_until(lambda: "Ctrl-C" in self.output or self.process.poll() is not None, "cabinet run to start")
        assert self.process.poll() is None, f"cabinet run exited:\n{self.output}"
        return self

    def stop(self, signal_number=signal.SIGTERM):
        """Returns the exit status."""
        self.is_stopped = True
        stop_all([self._child], signal_number=signal_number, seconds=30)
        return self.process.returncode

    def command(self, *arguments, check=True, **variables):
        """Runs `cabinet ARGUMENTS` on this installation. Returns the CompletedProcess."""
        result = subprocess.run(
            [*self.program, *map(str, arguments)],
            cwd=self.folder,
            env=self.variables | variables,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            timeout=PATIENCE_SECONDS,
            check=False,
        )
        assert not (check and result.returncode), f"cabinet {arguments[0]} failed:\n{result.stderr}"
        return result

    def python(self, code):
        """Runs code with Django set up and the models imported. Returns what it printed."""
        return self.command("shell", "--verbosity=0", "--traceback", "--command", code).stdout.strip()

    def get(self, path):
        """The response to a visitor who has not signed in; an error status raises."""
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        return opener.open(self.url + path, timeout=PATIENCE_SECONDS)

    def answers(self):
        return Address.parse("127.0.0.1", self.port).answers()

    def close(self):
        if self._child:
            self.stop()
            print(self.output[-6000:])


@contextmanager
def installation(*, program=FROM_THE_CHECKOUT, is_migrated=False, **variables):
    """An empty Cabinet, not yet started: embedded, or in the second pass on PostgreSQL and Redis.

    Other keywords are environment variables for it.
    """
    demo = variables.get("CABINET_DEMO") != "0"
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="cabinet-run-"))).resolve()
        defaults = environment.isolated_environment(folder / "data") | {"CABINET_SWEEP_SECONDS": "2"}
        if environment.ON_SERVERS:
            template = {"template": migrated.postgresql_template(demo=demo)} if is_migrated else {}
            databases = servers.private_databases(
                environment.POSTGRESQL_URL, environment.REDIS_URL, **template
            )
            defaults |= stack.enter_context(databases) | {"CABINET_DEMO": "1"}
        elif is_migrated:
            (folder / "data").mkdir(mode=0o700)
            shutil.copy(migrated.sqlite_file(demo=demo), folder / "data")
        cabinet = Cabinet(folder, program=program, variables=defaults | variables)
        stack.callback(cabinet.close)
        yield cabinet


@contextmanager
def started_cabinet(**options):
    with installation(**{"is_migrated": True} | options) as cabinet:
        yield cabinet.start()


def started_demo():
    """With few processes and rare sweeps, whose cost would add up while a browser test runs."""
    return started_cabinet(CABINET_JOB_WORKERS="1", CABINET_SWEEP_SECONDS="10")


_SHARED = pytest.StashKey[Cabinet]()


@pytest.fixture(scope="session")
def running_cabinet(pytestconfig):
    """The demo, shared by the tests of one process. A test that breaks or stops things starts its own."""
    with started_demo() as cabinet:
        pytestconfig.stash[_SHARED] = cabinet
        yield cabinet


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup(item):
    """An idle demo still sweeps, so it runs only during the files that use it."""
    if cabinet := item.config.stash.get(_SHARED, None):
        if not item.stash[SHARES_THE_DEMO]:
            if not cabinet.is_stopped:
                cabinet.stop()
        elif cabinet.is_stopped:
            cabinet.start()


@pytest.fixture(scope="module")
def browser():
    """Not for the session: while Playwright's event loop runs, Django refuses queries in this thread."""
    from playwright.sync_api import sync_playwright

    executable = require(programs.chromium(), "Chromium")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=executable, args=_CHROMIUM_FLAGS)
        yield chromium
        chromium.close()


@pytest.fixture
def new_page(browser, running_cabinet):
    """Opens a page for one more person, with their own cookies. Keywords go to Playwright's context."""
    defaults = {"base_url": running_cabinet.url, "locale": "ru-RU", "timezone_id": "Europe/Moscow"}
    with ExitStack() as contexts:
        yield lambda **options: contexts.enter_context(browser.new_context(**defaults | options)).new_page()


@pytest.fixture
def page(new_page):
    return new_page()
