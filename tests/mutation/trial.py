"""Trying a mutant: a fork of one warm pytest process runs the tests that reach the changed lines."""

import gc
import importlib
import inspect
import os
import signal
import time
import traceback
from collections import Counter, defaultdict
from functools import partial
from types import CodeType

import coverage
import pytest

ENDLESS = "(never ends)"


class Trials:
    """A pytest plugin that runs every test once, unchanged, and then hands itself to `work`."""

    def __init__(self, paths, work):
        self.paths, self.work = paths, work
        self.tests, self.seconds, self.reach = {}, {}, {}
        self.kills = defaultdict(Counter)

    def pytest_runtestloop(self, session):
        if session.testsfailed:
            pytest.exit("The tests cannot be collected.", 2)
        self.tests = dict(_plain_calls(session.items))
        self._measure()
        gc.freeze()
        if failed := self._first_failure(list(self.tests), prepare=lambda: None):
            pytest.exit(f"{failed} fails when it is repeated, so it would seem to kill any mutant.", 2)
        self.work(self)
        return True

    def killer_of(self, mutant, likely=None):
        """The first test that fails, ENDLESS, or None for a survivor."""
        holder = _live(mutant)
        reaching = {test for line in mutant.lines for test in self.reach[mutant.path].get(line, ())}
        # A cached function shows only in the first test that called it.
        tests = self.tests if hasattr(holder, "cache_clear") else reaching
        kills = self.kills[mutant.path, mutant.function]
        order = sorted(tests, key=lambda test: (test != likely, -kills[test], self.seconds[test]))
        killer = self._first_failure(order, prepare=lambda: _install(mutant, holder))
        kills[killer] += 1
        return killer

    def _measure(self):
        tracer = coverage.Coverage(data_file=None, config_file=False, include=map(str, self.paths))
        with tracer.collect():
            for name, test in self.tests.items():
                tracer.switch_context(name)
                began = time.process_time()
                test()
                self.seconds[name] = time.process_time() - began
        for path in self.paths:
            by_line = tracer.get_data().contexts_by_lineno(str(path.resolve()))
            self.reach[path] = {line: set(names) & set(self.tests) for line, names in by_line.items()}

    def _first_failure(self, tests, prepare):
        reading, writing = os.pipe()
        if not (child := os.fork()):
            try:
                prepare()
                failed = next((name for name in tests if self._fails(name)), "")
                os.write(writing, failed.encode())
                os._exit(0)
            finally:
                traceback.print_exc()
                os._exit(1)
        os.close(writing)
        with os.fdopen(reading, "rb") as pipe:
            failed = pipe.read().decode()
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        if status not in (0, -signal.SIGPROF):
            raise RuntimeError(f"A trial ended with status {status}.")
        return ENDLESS if status else failed or None

    def _fails(self, name):
        # Processor time, not the clock: a busy machine cannot make a mutant look endless.
        signal.setitimer(signal.ITIMER_PROF, 1 + 10 * self.seconds[name])
        try:
            self.tests[name]()
        except (Exception, pytest.fail.Exception):
            return True
        return False


def _plain_calls(items):
    """The tests that need no fixture. Calling one directly costs less than pytest's own work around it."""
    for item in items:
        arguments = item.callspec.params if hasattr(item, "callspec") else {}
        if set(inspect.signature(item.obj).parameters) == set(arguments):
            yield item.nodeid, partial(item.obj, **arguments)


def _live(mutant):
    found = importlib.import_module(".".join(mutant.path.with_suffix("").parts))
    for name in mutant.function.split("."):
        found = inspect.getattr_static(found, name)
    return getattr(found, "fget", None) or getattr(found, "func", found)


def _install(mutant, holder):
    """Swapping the code inside the function reaches every module that imported it, and any decorator."""
    code = compile(mutant.source, mutant.path, "exec")
    for name in mutant.function.split("."):
        code = next(one for one in code.co_consts if isinstance(one, CodeType) and one.co_name == name)
    inspect.unwrap(holder).__code__ = code
    if hasattr(holder, "cache_clear"):
        holder.cache_clear()
