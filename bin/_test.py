"""Runs every check, or with arguments only pytest. A failed step does not hide the later ones."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

from tests.support import servers  # noqa: E402
from tests.support.environment import IN_CI, isolated_environment  # noqa: E402

CHECKS = {
    "ruff check": ["-m", "ruff", "check", "."],
    "ruff format": ["-m", "ruff", "format", "--check", "."],
    "import layers": [str(Path(sys.executable).with_name("lint-imports")), "--no-logo"],
    "migrations": ["manage.py", "makemigrations", "--check", "--dry-run"],
    "mypy": ["-m", "mypy"],
}
IN_PARALLEL = ["--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile", "-q"]
NO_TESTS_SELECTED = 5


def main(arguments: list[str]) -> list[str]:
    """Returns the names of the steps that failed."""
    statuses = {}
    if not arguments:
        with tempfile.TemporaryDirectory(prefix="cabinet-checks-") as data_folder:
            for name, command in CHECKS.items():
                statuses[name] = _step(
                    name, command, folder=ROOT, environment=isolated_environment(data_folder)
                )

    pytest = ["-m", "pytest", f"--config-file={ROOT / 'pyproject.toml'}", *(arguments or IN_PARALLEL)]
    # pytest finds the whole suite only from the root, and a relative path only from where it was typed.
    names_a_path = any(argument and os.path.lexists(argument.split("::")[0]) for argument in arguments)
    folder = Path.cwd() if names_a_path else ROOT
    name = "tests on the embedded parts"
    statuses[name] = _step(name, pytest, folder=folder, environment=dict(os.environ))

    name = "tests on PostgreSQL and Redis"
    try:
        with servers.postgresql_and_redis() as addresses:
            status = _step(name, pytest, folder=folder, environment=os.environ | addresses)
        statuses[name] = 0 if arguments and status == NO_TESTS_SELECTED else status
    except servers.NotInstalled as cause:
        print(f"\nDid not run the {name}: {cause}", file=sys.stderr)
        statuses[name] = int(IN_CI)
    return [name for name, status in statuses.items() if status]


def _step(name: str, command: list[str], *, folder: Path, environment: dict[str, str]) -> int:
    print(f"\n== {name}", flush=True)
    started = time.monotonic()
    with (
        subprocess.Popen([sys.executable, *command], cwd=folder, env=environment) as process,
        _relaying(process),
    ):
        status = process.wait()
    print(f"== {name}: {time.monotonic() - started:.0f} s", flush=True)
    return status


@contextmanager
def _relaying(process: subprocess.Popen[bytes]) -> Iterator[None]:
    """When interrupted, let the step stop its own servers and remove its folders."""
    try:
        yield
    except KeyboardInterrupt:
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
