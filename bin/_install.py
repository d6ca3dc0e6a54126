"""Installs whatever `run`, `manage`, `bench`, `mutate` or `test` lacks. Needs only the standard library."""

import fcntl
import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

from portal.running import system  # noqa: E402
from tests.support import programs  # noqa: E402
from tests.support.environment import IN_CI  # noqa: E402

VENV = ROOT / ".venv"
PYTHON = VENV / "bin" / "python"


class Need(NamedTuple):
    name: str
    present: Callable[[], object]
    packages: dict[str, list[str]]


def _named(apt: str, dnf: str, brew: str) -> dict[str, list[str]]:
    return {"apt-get": apt.split(), "dnf": dnf.split(), "brew": brew.split()}


VENV_MODULE = Need(
    "Python's venv module",
    lambda: _has_pip() or find_spec("ensurepip"),
    _named(f"python3.{sys.version_info.minor}-venv", "python3-pip", "python"),
)
PDF_LIBRARIES = Need("Pango and HarfBuzz", system.has_pdf_libraries, system.PDF_PACKAGES)
SERVERS = [
    Need(
        "PostgreSQL",
        programs.postgresql,
        _named("postgresql", "postgresql-server postgresql-contrib", "postgresql"),
    ),
    Need("Redis", system.redis_server, _named("redis-server", "redis", "redis")),
]
TEST_PROGRAMS = [
    Need("Chromium", programs.chromium, _named("chromium", "chromium", "chromium")),
    Need("poppler", programs.poppler, _named("poppler-utils", "poppler-utils", "poppler")),
    Need(
        "OpenSSL's GOST engine",
        programs.gost_engine,
        _named("openssl libengine-gost-openssl", "openssl openssl-gost-engine", "openssl"),
    ),
    *SERVERS,
]


def main(purpose: str) -> None:
    needs = [VENV_MODULE, PDF_LIBRARIES, *{"test": TEST_PROGRAMS, "bench": SERVERS}.get(purpose, [])]
    lists = [
        "requirements.txt",
        *(["requirements-dev.txt"] if purpose in {"test", "bench", "mutate"} else []),
    ]
    wants_s3 = purpose == "test" and shutil.which("micromamba") and not programs.seaweedfs()
    if not _missing(needs) and not _outdated(lists) and not wants_s3:
        return
    # Of two that start together, the second waits here and then finds nothing left to do.
    fcntl.flock(os.open(ROOT, os.O_RDONLY), fcntl.LOCK_EX)
    if missing := _missing(needs):
        _install_system_packages(missing)
    if missing := _missing(needs):
        names = ", ".join(need.name for need in missing)
        print(f"Missing: {names}. To install:\n    {system.install_hint(_packages(missing))}")
        # Most commands make no PDF, and outside CI the tests that lack a program are skipped.
        tolerated = {"manage": [PDF_LIBRARIES], "test": [] if IN_CI else TEST_PROGRAMS}.get(purpose, [])
        if any(need not in tolerated for need in missing):
            sys.exit(1)
    if _outdated(lists):
        _install_requirements(lists)
    if wants_s3 and not programs.seaweedfs():
        print(f"Installing SeaweedFS into {programs.SEAWEEDFS_FOLDER}", flush=True)
        create = ["micromamba", "create", "--yes", "--quiet", "--override-channels", "--channel=conda-forge"]
        _succeeds(*create, "--prefix", programs.SEAWEEDFS_FOLDER, "seaweedfs>=4.18,<5")


def _missing(needs: list[Need]) -> list[Need]:
    return [need for need in needs if not need.present()]


def _packages(needs: list[Need]) -> dict[str, list[str]]:
    return {
        manager: [name for need in needs for name in need.packages[manager]]
        for manager in system.PDF_PACKAGES
    }


def _install_system_packages(needs: list[Need]) -> None:
    manager = system.package_manager()
    is_root = os.geteuid() == 0
    if manager not in {"apt-get", "dnf"} or not (is_root or _succeeds("sudo", "-n", "true", quiet=True)):
        return
    names = _packages(needs)[manager]
    print(f"Installing system packages: {' '.join(names)}", flush=True)
    as_root = [] if is_root else ["sudo", "-n"]
    if manager == "dnf":
        _succeeds(*as_root, "dnf", "install", "-qy", *names)
        return
    apt = [
        *as_root,
        "env",
        "DEBIAN_FRONTEND=noninteractive",
        "apt-get",
        "-qq",
        "-o",
        "DPkg::Lock::Timeout=300",
    ]
    _succeeds(*apt, "update")
    # These make PDFs and browser tests faster, but older releases do not have them.
    for name in ["libharfbuzz-subset0", *(["chromium-headless-shell"] if "chromium" in names else [])]:
        if _succeeds("apt-cache", "show", name, quiet=True):
            names.append(name)
    _succeeds(*apt, "install", "-y", "--no-install-recommends", *names)


def _has_pip() -> bool:
    return PYTHON.exists() and (VENV / "bin" / "pip").exists()


def _stamp(name: str) -> Path:
    return VENV / f"{name}.sha256"


def _digest(name: str) -> str:
    return hashlib.sha256((ROOT / name).read_bytes()).hexdigest()


def _outdated(lists: list[str]) -> bool:
    return not PYTHON.exists() or any(
        not _stamp(name).exists() or _stamp(name).read_text() != _digest(name) for name in lists
    )


def _install_requirements(lists: list[str]) -> None:
    print(f"Installing {' and '.join(lists)} into {VENV}", flush=True)
    digests = {name: _digest(name) for name in lists}
    # After an upgrade of Python, nothing in an old environment is usable.
    if not PYTHON.exists() and not _succeeds(sys.executable, "-m", "venv", "--clear", "--without-pip", VENV):
        sys.exit(f"Cannot create {VENV}; the cause is above.")
    if not _has_pip() and not _succeeds(PYTHON, "-m", "ensurepip", "--default-pip"):
        sys.exit(f"Cannot install pip into {VENV}; the cause is above.")
    for name in lists:
        _stamp(name).unlink(missing_ok=True)
    pip = [PYTHON, "-m", "pip", "install", "-qq", "--disable-pip-version-check", "--no-deps"]
    if not _succeeds(*pip, *(f"--requirement={ROOT / name}" for name in lists)):
        sys.exit("Cannot install the Python packages; the cause is above.")
    for name, digest in digests.items():
        _stamp(name).write_text(digest)


def _succeeds(*command: str | Path, quiet: bool = False) -> bool:
    try:
        return subprocess.run(command, capture_output=quiet, check=False).returncode == 0
    except FileNotFoundError:
        return False


if __name__ == "__main__":
    try:
        main(sys.argv[1])
    except OSError as error:
        sys.exit(f"Cannot set up the environment: {error}")
    except KeyboardInterrupt:
        sys.exit("Interrupted.")
