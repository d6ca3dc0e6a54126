"""Where the programs that tests need are. Standard library only: bin/test reads it before installing."""

import os
import shutil
from pathlib import Path

_CHROMIUM_NAMES = [
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
]


def chromium():
    names = [os.environ["TEST_CHROMIUM"]] if os.environ.get("TEST_CHROMIUM") else _CHROMIUM_NAMES
    return next(filter(None, map(shutil.which, names)), None)


def poppler():
    return all(map(shutil.which, ["pdfsig", "pdftotext", "pdfinfo"]))


def postgresql():
    """The folder of the server's programs. Debian keeps them off PATH."""
    if initdb := shutil.which("initdb"):
        return Path(initdb).resolve().parent
    installed = Path("/usr/lib/postgresql").glob("*/bin/initdb")
    newest = max(installed, key=lambda path: float(path.parents[1].name), default=None)
    return newest and newest.parent
