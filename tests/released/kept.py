"""A kept format's files, and an installation on the day when they were made."""

import hashlib
import json
from pathlib import Path

from tests.support.environment import CHECKOUT
from tests.support.running import installation

FORMATS = sorted(Path(__file__).parent.glob("format-*"))

_ON_THAT_DAY = """
import json, time_machine
from django.core.management import call_command
from django.test.utils import setup_test_environment
setup_test_environment()
time_machine.travel("2025-04-28 {time}+03:00", tick=False).start()
from tests.released import reading, story
{commands}
print(json.dumps({result}))
"""


def installation_for(kept):
    return installation(
        CABINET_DEMO="0",
        CABINET_PRODUCTION="0",
        CABINET_BRAND_DIR=str(kept / "brand"),
        CABINET_PROGRAMMES_DIR=str(kept / "programmes"),
        CABINET_SMS_GATEWAY="tests.support.cast.RecordedSms",
    )


def run_inside(cabinet, *commands, result, time):
    """Runs management commands and then a Python expression, in one process. Returns the expression's value."""
    calls = "\n".join(f"call_command(*{[*map(str, command)]})" for command in commands)
    printed = cabinet.python(_ON_THAT_DAY.format(time=time, commands=calls, result=result))
    return json.loads(printed.splitlines()[-1])


def migration_hashes():
    packages = (CHECKOUT / name for name in ("portal", "policies", "claims", "demo"))
    files = sorted(file for package in packages for file in package.rglob("migrations/0*.py"))
    return {str(file.relative_to(CHECKOUT)): hashlib.sha256(file.read_bytes()).hexdigest() for file in files}
