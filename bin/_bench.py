"""Runs the named benchmarks, or all of them, each in a process and a data folder of its own."""

import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

from tests.support.environment import isolated_environment  # noqa: E402


def passes(name: str) -> bool:
    with tempfile.TemporaryDirectory(prefix="cabinet-bench-") as data_folder:
        command = [sys.executable, "-m", f"tests.benchmarks.{name}"]
        return (
            subprocess.run(command, cwd=ROOT, env=isolated_environment(data_folder), check=False).returncode
            == 0
        )


if __name__ == "__main__":
    files = (ROOT / "tests" / "benchmarks").glob("*.py")
    known = sorted(path.stem for path in files if not path.stem.startswith(("_", "test_", "harness")))
    if unknown := [name for name in sys.argv[1:] if name not in known]:
        sys.exit(f"No benchmark is named {unknown[0]!r}. There are: {', '.join(known)}.")
    missed = [name for name in sys.argv[1:] or known if not passes(name)]
    sys.exit(1 if missed else 0)
