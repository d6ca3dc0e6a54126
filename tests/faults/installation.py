"""One installation with its own servers: `cabinet run` on SQLite, or separate processes on PostgreSQL."""

import json
import os
import signal
import sqlite3
import tempfile
import time
from collections import Counter
from contextlib import ExitStack, closing, contextmanager, suppress
from datetime import UTC, datetime, timedelta
from itertools import count
from pathlib import Path
from subprocess import CompletedProcess

import psycopg

from portal.basics.dates import MOSCOW
from tests.brand.folders import brand_in
from tests.faults import people
from tests.faults.disks import small_disk
from tests.faults.forks import Fork, Template
from tests.faults.gateways import running_gateways
from tests.faults.ledger import Ledger
from tests.faults.parts import ForkedPart, own_postgresql, own_redis
from tests.support import environment, migrated
from tests.support.running import FROM_THE_CHECKOUT, PATIENCE_SECONDS, Cabinet, wait_until


class Installation(Cabinet):
    def __init__(self, folder, *, variables, gateways, postgresql, redis):
        super().__init__(folder, program=FROM_THE_CHECKOUT, variables=variables)
        self.gateways, self.postgresql, self.redis = gateways, postgresql, redis
        self.controls = Path(variables["FAULTS_CONTROLS"])
        self.bank_account = brand_in(folder / "brand").accounts[0]
        self.ledger, self.statuses, self.disk = Ledger(), Counter(), None
        self._serials, self._leavers, self._offset = count(1), [], 0
        self._connection = None
        self.set_clock(people.FIRST_MORNING)
        self._template = Template(variables)
        port = ["--port", self.port]
        commands = {"run": ["run", *port]}
        if self.postgresql:
            workers = {f"{queue}-{n}": ["worker", queue] for queue in ("urgent", "bulk") for n in (1, 2)}
            commands = {"web": ["web", *port], **workers, "beat-1": ["beat"], "beat-2": ["beat"]}
        self.parts = {name: self.part(name, *command) for name, command in commands.items()}

    def part(self, name, *arguments):
        return ForkedPart(self._template, arguments, log=self.folder / f"{name}.log")

    def command(self, *arguments, check=True):
        if self._template.variables != self.variables:
            return super().command(*arguments, check=check)
        with tempfile.NamedTemporaryFile("r") as stdout, tempfile.NamedTemporaryFile("r") as stderr:
            fork = Fork(self._template, arguments, stdout=stdout.name, stderr=stderr.name)
            try:
                result = CompletedProcess(
                    arguments, fork.wait(PATIENCE_SECONDS), stdout.read(), stderr.read()
                )
            finally:
                fork.kill()
        assert not (check and result.returncode), result.stderr
        return result

    def populate(self, *, leavers, payers):
        self._leavers, self.payers = self.new_people(leavers), self.new_people(payers)
        self.ledger.imported.update(payer.login for payer in self.payers)
        file = self.contracts_file(
            [
                *(one.contract_to_cancel() for one in self._leavers),
                *(one.contract_to_pay() for one in self.payers),
            ]
        )
        self.python(f"from tests.faults.rigged.populating import populate; populate({str(file)!r})")

    def new_people(self, how_many):
        return [people.Person(next(self._serials)) for _ in range(how_many)]

    def leavers(self, how_many):
        """People with an account and a contract that they have not cancelled yet."""
        return [self._leavers.pop() for _ in range(how_many)]

    def contracts_file(self, records):
        file = self.folder / f"{records[0]['number']}.json"
        file.write_text(json.dumps(records))
        return file

    def start(self):
        for part in self.parts.values():
            part.start()
        wait_until(lambda: self.answers() or any(part.status for part in self.parts.values()), "the cabinet")
        assert self.answers(), self.output
        return self

    def close(self):
        for part in self.parts.values():
            part.stop()
        if self._connection:
            self._connection.close()
        self._template.close()

    @property
    def output(self):
        return "".join(f"== {log.stem}\n{log.read_text()[-4000:]}" for log in self.folder.glob("*.log"))

    def processes(self):
        return {pid: line for part in self.parts.values() for pid, line in part.processes().items()}

    def kill(self, *pids, role):
        for pid in self.processes().keys() & pids:
            with suppress(ProcessLookupError), (self.controls / "deaths").open("a") as deaths:
                os.kill(pid, signal.SIGKILL)
                deaths.write(f"{pid} {time.time()} {role}\n")

    def deaths(self):
        """When each killed process died, by its id."""
        return {int(pid): float(at) for pid, at, _ in self._deaths()}

    def death_count(self, role):
        return sum(role == dead for _, _, dead in self._deaths())

    def _deaths(self):
        return [line.split() for line in (self.controls / "deaths").read_text().splitlines()]

    def control(self, name, content=""):
        draft = self.controls / f"draft-{name}"
        draft.write_text(content)
        return draft.replace(self.controls / name)

    def now(self):
        return datetime.fromtimestamp(time.time() + self._offset, UTC)

    def set_clock(self, moment):
        """A datetime, or Moscow's date and time as text."""
        if isinstance(moment, str):
            moment = datetime.fromisoformat(moment).replace(tzinfo=MOSCOW)
        self._offset = moment.timestamp() - time.time()
        self.control("clock", str(self._offset))

    def pass_time(self, **span):
        """Instead of waiting out the pause before a failed piece of work is tried again."""
        self.set_clock(self.now() + timedelta(**span))

    def work_left(self):
        today = self.now().astimezone(MOSCOW).date()
        queries = {
            "messages": "notices_delivery WHERE next_try_at IS NOT NULL",
            "PDFs": "signing_pdforder WHERE next_try_at IS NOT NULL",
            "statement lines": "billing_statementline WHERE next_try_at IS NOT NULL",
            "contracts": f"contracts_contract WHERE next_check <= '{today}'",
            "log entries": "audit_unlinked",
        }
        [counts] = self.rows(
            "SELECT " + ", ".join(f"(SELECT COUNT(*) FROM {one})" for one in queries.values())
        )
        return {name: left for name, left in zip(queries, counts, strict=True) if left}

    def catch_up(self, *kinds):
        """Waits for the product's own workers to finish these kinds of work, or all."""
        deadline = time.monotonic() + 3 * PATIENCE_SECONDS
        while left := {name: n for name, n in self.work_left().items() if name in kinds or not kinds}:
            assert time.monotonic() < deadline, f"Still to do: {left}"
            time.sleep(0.5)

    def rows(self, query):
        if self.postgresql:
            return self._rows_of_postgresql(query)
        address = f"file:{self.data_folder}/cabinet.sqlite3?mode=ro"
        with closing(sqlite3.connect(address, uri=True, timeout=30)) as connection:
            return connection.execute(query).fetchall()

    def _rows_of_postgresql(self, query):
        if self._connection:
            with suppress(psycopg.OperationalError):
                return self._connection.execute(query).fetchall()
        self._connection = psycopg.connect(self.postgresql.url, autocommit=True)
        return self._connection.execute(query).fetchall()

    def column(self, query):
        return [value for (value,) in self.rows(query)]


@contextmanager
def running_installation(*, leavers, payers, **variables):
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="cabinet-faults-"))).resolve()
        data, controls = folder / "data", folder / "controls"
        data.mkdir(mode=0o700)
        controls.mkdir()
        (controls / "deaths").touch()
        disk = stack.enter_context(small_disk(data))
        gateways, postgresql, redis = stack.enter_context(running_gateways()), None, None
        variables |= gateways.variables | {
            "DJANGO_SETTINGS_MODULE": "tests.faults.rigged.settings",
            "FAULTS_CONTROLS": str(controls),
            "CABINET_BRAND_DIR": str(folder / "brand"),
            "CABINET_DEMO": "0",
            "CABINET_PRODUCTION": "0",
            "CABINET_LOG_FORMAT": "text",
            # Each visitor has an address of their own, as the caps on codes expect.
            "CABINET_PROXY_COUNT": "1",
        }
        if environment.ON_SERVERS:
            postgresql, redis = (
                stack.enter_context(server(folder)) for server in (own_postgresql, own_redis)
            )
            variables |= {"DATABASE_URL": postgresql.url, "REDIS_URL": redis.url, "CABINET_JOB_WORKERS": "1"}
        else:
            (data / "cabinet.sqlite3").write_bytes(migrated.sqlite_file(demo=False).read_bytes())
        variables = environment.isolated_environment(data) | variables
        cabinet = Installation(
            folder,
            variables=variables,
            gateways=gateways,
            postgresql=postgresql,
            redis=redis,
        )
        stack.callback(cabinet.close)
        cabinet.disk = disk
        cabinet.populate(leavers=leavers, payers=payers)
        yield cabinet.start()
