"""What the product needs of the machine. Standard library only: bin/ reads it before installing."""

import ctypes
import ctypes.util
import shutil
import sys

PDF_PACKAGES = {
    "apt-get": ["libpango-1.0-0", "libpangoft2-1.0-0", "libharfbuzz0b"],
    "dnf": ["pango", "harfbuzz"],
    "brew": ["pango", "harfbuzz"],
}


def has_library(name: str) -> bool:
    if sys.platform == "darwin":
        return ctypes.util.find_library(name) is not None
    try:
        ctypes.CDLL(f"lib{name}.so.0")
    except OSError:
        return False
    return True


def has_pdf_libraries() -> bool:
    return all(has_library(name) for name in ("pango-1.0", "pangoft2-1.0", "harfbuzz"))


def redis_server() -> str | None:
    return shutil.which("redis-server") or shutil.which("valkey-server")


def package_manager() -> str | None:
    return next((name for name in PDF_PACKAGES if shutil.which(name)), None)


def install_hint(packages: dict[str, list[str]]) -> str:
    """The one command that installs the packages, given their names for each package manager."""
    manager = package_manager()
    names = " ".join(packages[manager or "apt-get"])
    return {
        "apt-get": f"sudo sh -c 'apt-get update && apt-get install -y {names}'",
        "dnf": f"sudo dnf install -y {names}",
        "brew": f"brew install {names}",
        None: f"install your system's equivalents of Debian's {names}",
    }[manager]
