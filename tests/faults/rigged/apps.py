import os
import signal
import sys
import time
from datetime import UTC, datetime
from pathlib import Path

from django.apps import AppConfig
from django.db.backends.base.base import BaseDatabaseWrapper
from django.utils import timezone

from policies.rules import engine

CONTROLS = Path(os.environ["FAULTS_CONTROLS"])


def _role():
    """web, worker, or a command's name."""
    return sys.argv[1]


def now():
    return datetime.fromtimestamp(time.time() + float((CONTROLS / "clock").read_text()), UTC)


def _sprung_trap():
    """A trap lets so many commits of its role pass, and kills the process that makes the next."""
    trap, taken = CONTROLS / f"trap-{_role()}", CONTROLS / f"sprung-{os.getpid()}"
    try:
        trap.rename(taken)
    except FileNotFoundError:
        return ""
    side, to_pass = taken.read_text().split()
    if int(to_pass):
        taken.write_text(f"{side} {int(to_pass) - 1}")
        taken.rename(trap)
        return ""
    return side


def _die():
    with (CONTROLS / "deaths").open("a") as deaths:
        deaths.write(f"{os.getpid()} {time.time()} {_role()}\n")
    os.kill(os.getpid(), signal.SIGKILL)


def trapped(commit):
    def commit_or_die(connection):
        side = _sprung_trap()
        if side != "before":
            commit(connection)
        if side:
            _die()

    return commit_or_die


def poisoned(question):
    def answer_or_raise(policy, *arguments, **options):
        if (CONTROLS / f"poison-{policy.record.number}").exists():
            raise ZeroDivisionError
        return question(policy, *arguments, **options)

    return answer_or_raise


class RiggedConfig(AppConfig):
    name = "tests.faults.rigged"

    def ready(self):
        timezone.now = now
        BaseDatabaseWrapper.commit = trapped(BaseDatabaseWrapper.commit)
        engine.status, engine.exit_quote = poisoned(engine.status), poisoned(engine.exit_quote)
