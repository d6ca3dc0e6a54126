"""Measures the code that pyproject.toml lists under [tool.coverage.report], and fails under 100%."""

import os
import subprocess
import sys
import tempfile
from argparse import ArgumentParser
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

# One process each, the longest first.
BATCHES = [
    "claims changes",
    "api care applications",
    "billing checkout accounts signing",
    "rules cases basics",
    "cabinet contracts desk monitoring core/test_check_installation.py",
]
# They work in other processes, which are not measured.
LEFT_OUT = [
    "api/test_fuzzing.py",
    "api/test_generated_client.py",
    "api/test_loading.py",
    "care/test_deployment.py",
]


def measure(batches: list[list[str]], data_file: Path) -> bool:
    """Whether the tests passed and left no gap."""

    def coverage(*arguments: str) -> bool:
        environment = os.environ | {"COVERAGE_FILE": str(data_file)}
        command = [sys.executable, "-m", "coverage", *arguments]
        return subprocess.run(command, cwd=ROOT, env=environment, check=False).returncode == 0

    pytest = ["run", "-m", "pytest", "-q", *(f"--ignore=tests/{name}" for name in LEFT_OUT)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        passed = list(pool.map(lambda tests: coverage(*pytest, *tests), batches))
    return all([*passed, coverage("combine", "--quiet") and coverage("report")])


if __name__ == "__main__":
    parser = ArgumentParser(prog="bin/coverage", description=__doc__)
    parser.add_argument("tests", nargs="*", type=Path, metavar="PATH", help="run only these tests")
    chosen = [str(path.resolve()) for path in parser.parse_args().tests]
    usual = [[f"tests/{name}" for name in batch.split()] for batch in BATCHES]
    with tempfile.TemporaryDirectory(prefix="cabinet-coverage-") as folder:
        sys.exit(0 if measure([chosen] if chosen else usual, Path(folder) / "data") else 1)
