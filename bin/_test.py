"""Runs every check; with --fast, the fast tests; with other arguments, only pytest."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, NamedTuple

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

from tests.support import servers  # noqa: E402
from tests.support.environment import IN_CI, isolated_environment  # noqa: E402

CHECKS = {
    "ruff check": ["-m", "ruff", "check", "."],
    "ruff format": ["-m", "ruff", "format", "--check", "."],
    "import layers": [str(Path(sys.executable).with_name("lint-imports")), "--no-logo"],
    "migrations": ["manage.py", "makemigrations", "--check", "--dry-run"],
}
MYPY = ["-m", "mypy"]
PYTEST = ["-m", "pytest", f"--config-file={ROOT / 'pyproject.toml'}"]
FIRST_PASS, SECOND_PASS = "tests on the embedded parts", "tests on PostgreSQL and Redis"
FAST = "fast tests"
NO_TESTS_SELECTED = 5


class Step(NamedTuple):
    name: str
    command: list[str]
    environment: dict[str, str]
    folder: Path = ROOT


def main(arguments: list[str]) -> list[str]:
    """Returns the names of the steps that failed."""
    if "--fast" in arguments:
        return [FAST] if _run(Step(FAST, [*_in_parallel(), *arguments], dict(os.environ))) else []
    with ExitStack() as stack:
        statuses = {}
        try:
            on_servers = os.environ | stack.enter_context(servers.postgresql_and_redis())
        except servers.NotInstalled as cause:
            print(f"Cannot run the {SECOND_PASS}: {cause}", file=sys.stderr)
            on_servers, statuses[SECOND_PASS] = None, int(IN_CI)
        statuses |= _run_chosen(arguments, on_servers) if arguments else _run_all(on_servers)
    return [name for name, status in statuses.items() if status]


def _run_chosen(arguments: list[str], on_servers: dict[str, str] | None) -> dict[str, int]:
    # pytest finds the whole suite only from the root, and a relative path only from where it was typed.
    names_a_path = any(argument and os.path.lexists(argument.split("::")[0]) for argument in arguments)
    folder = Path.cwd() if names_a_path else ROOT
    statuses = {FIRST_PASS: _run(Step(FIRST_PASS, [*PYTEST, *arguments], dict(os.environ), folder))}
    if on_servers:
        status = _run(Step(SECOND_PASS, [*PYTEST, *arguments], on_servers, folder))
        statuses[SECOND_PASS] = 0 if status == NO_TESTS_SELECTED else status
    return statuses


def _run_all(on_servers: dict[str, str] | None) -> dict[str, int]:
    """The long steps run side by side, so that no core idles while a test waits. No failure hides another."""
    with ExitStack() as stack:
        running = {}

        def start(step: Step) -> subprocess.Popen[bytes]:
            output = stack.enter_context(tempfile.TemporaryFile("w+", errors="replace"))
            process = stack.enter_context(_started(step, output=output))
            running[step.name] = process, output
            return process

        data_folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="cabinet-checks-"))
        environment = isolated_environment(data_folder)
        start(Step("mypy", MYPY, environment))
        statuses = {name: _run(Step(name, command, environment)) for name, command in CHECKS.items()}
        # Otherwise each of the passes' processes would compile the tests for itself.
        start(Step("collection", [*PYTEST, "--collect-only", "-qqq"], dict(os.environ))).wait()
        del running["collection"]
        start(Step(FIRST_PASS, _in_parallel(), dict(os.environ)))
        if on_servers:
            start(Step(SECOND_PASS, _in_parallel(), on_servers))
        for name, (process, output) in running.items():
            print(f"\n== {name}", flush=True)
            statuses[name] = process.wait()
            output.seek(0)
            print(output.read(), end="", flush=True)
    return statuses


def _in_parallel() -> list[str]:
    processes = min(os.cpu_count() or 1, 4)
    spread = [f"--numprocesses={processes}", "--dist=loadfile", "--no-loadscope-reorder"]
    return [*PYTEST, "-q", *(spread if processes > 1 else [])]


def _run(step: Step) -> int:
    print(f"\n== {step.name}", flush=True)
    started = time.monotonic()
    with _started(step) as process:
        status = process.wait()
    print(f"== {step.name}: {time.monotonic() - started:.0f} s", flush=True)
    return status


@contextmanager
def _started(step: Step, *, output: IO[str] | None = None) -> Iterator[subprocess.Popen[bytes]]:
    command = [sys.executable, *step.command]
    with subprocess.Popen(
        command, cwd=step.folder, env=step.environment, stdout=output, stderr=output
    ) as process:
        try:
            yield process
        except KeyboardInterrupt:
            # Let the step stop its own servers and remove its folders.
            process.send_signal(signal.SIGINT)
            process.wait()
            raise


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        failed = main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit("Interrupted.")
    except servers.DidNotStart as cause:
        sys.exit(str(cause))
    sys.exit(f"\nFailed: {', '.join(failed)}" if failed else 0)
