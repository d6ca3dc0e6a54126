"""Change the engine's money and date code in small ways, and list the changes that no test notices."""

import argparse
import json
import sys
from collections import Counter
from pathlib import Path

import pytest

from tests.mutation.mutants import mutants_of
from tests.mutation.trial import ENDLESS, Trials

SCOPE = {
    "policies/rules": (
        "leaving/* life/* payouts payees tally exchange deadlines law policy market questions late_interest "
        "key_rates benefits/* pensions/* income/* tax/* "
        "medical/assessment medical/findings medical/table offers filing"
    ),
    "portal/basics": "money dates workdays",
}
# Random tests would give another verdict each time. The others are slow, or about other code.
LEFT_OUT = (
    "test_properties test_odd_records test_investment_sets test_catalogue test_papers test_yaml_text "
    "test_tables from_storage every_row_of_the_picker"
)
TESTS = [
    *("tests/basics", "tests/cases", "tests/rules"),
    *("-m", "not hypothesis", "-k", f"not ({' or '.join(LEFT_OUT.split())})"),
    *("-p", "no:django", "-p", "no:cacheprovider", "-qq", "-s", "-W", "ignore::pytest.PytestConfigWarning"),
]
ACCEPTED = Path("tests/mutation/survivors.txt")
LAST_KILLERS = Path(".mutation/killers.json")


def modules(wanted):
    paths = [
        path
        for folder, patterns in SCOPE.items()
        for pattern in patterns.split()
        for path in sorted(Path(folder).glob(f"{pattern}.py"))
    ]
    return [path for path in paths if not wanted or any(part in str(path) for part in wanted)]


def accepted_survivors():
    """{(module, mutant): reason}. A module's line is followed by its survivors, indented."""
    accepted, module = {}, None
    for line in ACCEPTED.read_text(encoding="utf-8").splitlines():
        if line.startswith(" "):
            reason, name = line.split(maxsplit=1)
            accepted[module, name] = reason
        elif line and not line.startswith("#"):
            module = line
    return accepted


class Run:
    def __init__(self, paths, *, only_new):
        self.paths, self.only_new = paths, only_new
        self.accepted = accepted_survivors()
        self.killers = json.loads(LAST_KILLERS.read_text()) if LAST_KILLERS.exists() else {}
        self.counts = Counter()

    def __call__(self, trials):
        LAST_KILLERS.parent.mkdir(exist_ok=True)
        for path in self.paths:
            print(path, flush=True)
            self._try_module(trials, path)
            LAST_KILLERS.write_text(json.dumps(self.killers))
        print(f"{self.counts.total()} in all:", ", ".join(f"{n} {what}" for what, n in self.counts.items()))

    def _try_module(self, trials, path):
        listed = {name: reason for (module, name), reason in self.accepted.items() if module == str(path)}
        killers = self.killers.setdefault(str(path), {})
        for mutant in mutants_of(path):
            if self.only_new and (killers.get(mutant.name) or mutant.name in listed):
                listed.pop(mutant.name, None)
                continue
            killer = killers[mutant.name] = trials.killer_of(mutant, likely=killers.get(mutant.name))
            if killer:
                self.counts["endless" if killer == ENDLESS else "killed"] += 1
            elif mutant.name in listed:
                self.counts[listed.pop(mutant.name)] += 1
            else:
                self.counts["new"] += 1
                print(f"  new, line {mutant.lines[0]}  {mutant.name}", flush=True)
        for name in listed:
            self.counts["outdated"] += 1
            print(f"  listed, but killed or gone  {name}", flush=True)


def main():
    parser = argparse.ArgumentParser(prog="bin/mutate", description=__doc__)
    parser.add_argument("module", nargs="*", help="part of a path, such as life/arrears; by default, all")
    parser.add_argument("--new", action="store_true", help="skip what is listed, or was killed last time")
    options = parser.parse_args()
    if not (paths := modules(options.module)):
        parser.error(f"no module of the money and date code matches {' or '.join(options.module)}")
    run = Run(paths, only_new=options.new)
    status = pytest.main(TESTS, plugins=[Trials(paths, run)])
    return status or int(bool(run.counts["new"] or run.counts["outdated"]))


if __name__ == "__main__":
    sys.exit(main())
