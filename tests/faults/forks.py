"""Real processes without the seconds that loading takes: they are forked from one that has loaded."""

import json
import os
import subprocess
import sys
import threading
import time
from contextlib import suppress

from portal.running.processes import Child
from tests.support.environment import CHECKOUT


class Template:
    def __init__(self, variables):
        self.variables, self._turn = variables, threading.Lock()
        self._process = subprocess.Popen(
            [sys.executable, "-m", "tests.faults.rigged.template"],
            cwd=CHECKOUT,
            env=variables,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )

    def ask(self, **request):
        with self._turn:
            print(json.dumps(request, default=str), file=self._process.stdin, flush=True)
            return json.loads(self._process.stdout.readline())

    def close(self):
        self._process.communicate()


class Fork:
    """Stands for both a Child and its `process`."""

    def __init__(self, template, arguments, *, stdout, stderr):
        self._template, self.returncode, self.process = template, None, self
        self._turn = threading.Lock()
        # The fork joins its group, which ends with the test however that ends.
        self._group = Child(["sleep", "infinity"])
        group = os.getpgid(self._group.process.pid)
        self.pid = template.ask(arguments=[*map(str, arguments)], group=group, stdout=stdout, stderr=stderr)

    def poll(self):
        with self._turn:
            if self.returncode is None:
                self.returncode = self._template.ask(poll=self.pid)
        return self.returncode

    def wait(self, seconds):
        deadline = time.monotonic() + seconds
        while self.poll() is None:
            if time.monotonic() > deadline:
                raise subprocess.TimeoutExpired("a fork", seconds)
            time.sleep(0.05)
        return self.returncode

    def send_signal(self, number):
        if self.poll() is None:
            with suppress(ProcessLookupError):
                os.kill(self.pid, number)

    def kill(self):
        self._group.kill()
        self.wait(30)
