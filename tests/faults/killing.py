"""`kill -9`, at the moments when it can do most harm and at random ones."""

import re
import threading
import time
from contextlib import contextmanager
from itertools import product

from tests.running.processes import descendants

# Each is a method of Killer and its arguments. A plan goes through them all before it repeats any.
AIMED = [*product(["at_commit"], ["web", "worker"], ["before", "after"]), ("at_gateway",)]
WAYS = [*AIMED, *AIMED, *product(["whole"], ["web", "worker", "beat"])]
_SECONDS_FOR_A_TRAP = 10
# Where setproctitle is installed, granian and Celery rename their processes.
_TITLES = {"web": " web|^granian", "worker": " worker|celeryd", "beat": " beat"}


class Killer:
    def __init__(self, cabinet, chance):
        self.cabinet, self.chance, self.done = cabinet, chance, []
        self._over = threading.Event()

    @contextmanager
    def following(self, plan):
        """Kills in the background, and starts again whatever has exited, as a service manager would."""
        threads = [threading.Thread(target=self._kill, args=[plan]), threading.Thread(target=self._revive)]
        for thread in threads:
            thread.start()
        try:
            yield
        finally:
            self._over.set()
            for thread in threads:
                thread.join()
            self._revive_once()

    def _kill(self, plan):
        while plan and not self._over.wait(self.chance.uniform(0, 0.5)):
            way, *arguments = step = plan[0]
            if getattr(self, way)(*arguments):
                self.done.append(step)
                plan.pop(0)

    def _revive(self):
        while not self._over.wait(0.2):
            self._revive_once()

    def _revive_once(self):
        for part in self.cabinet.parts.values():
            if part.status is not None:
                part.stop()
                part.start()

    def at_commit(self, role, side):
        trap = self.cabinet.control(f"trap-{role}", f"{side} {self.chance.randrange(3)}")
        try:
            return self._death_of(role)
        finally:
            trap.unlink(missing_ok=True)

    def at_gateway(self):
        """Between the gateway's taking a message and our record of it."""
        once, gateways = threading.Lock(), self.cabinet.gateways
        gateways.before_answer = lambda message: (
            once.acquire(blocking=False) and self.cabinet.kill(message.sender, role="sender")
        )
        try:
            return self._death_of("sender")
        finally:
            gateways.before_answer = lambda message: None

    def whole(self, role):
        """A server or worker with all its processes, whatever they are doing."""
        pids = [pid for pid, line in self.cabinet.processes().items() if re.search(_TITLES[role], line)]
        families = [family for pid in pids if len(family := [pid, *descendants(pid)]) > 1 or role == "beat"]
        if families:
            self.cabinet.kill(*self.chance.choice(families), role=f"whole-{role}")
        return bool(families)

    def _death_of(self, role):
        before, deadline = self.cabinet.death_count(role), time.monotonic() + _SECONDS_FOR_A_TRAP
        while self.cabinet.death_count(role) == before:
            if self._over.wait(0.05) or time.monotonic() > deadline:
                return False
        return True
