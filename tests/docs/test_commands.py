"""The manual's commands, as a reader would type them."""

import re
import shlex
import subprocess
import sys
from functools import cache

import pytest
from django.core.management import get_commands, load_command_class

from portal.running import separate
from tests.billing.bank import receipt, statement
from tests.billing.test_banks import ENTRIES, directory, zipped
from tests.docs.manual import PAGES, blocks, quoted_code
from tests.docs.shell import run_here
from tests.support.environment import CHECKOUT, isolated_environment

pytestmark = pytest.mark.embedded_only

OUR_APPS = ("portal", "policies", "claims", "demo")

# A block that holds one of these is not run here. The cabinet's flags in it are checked all the same.
NOT_RUN = {
    "docker ": "needs a container engine; tests/deploy/rehearsal.py runs the same services",
    "cyclonedx-py": "needs tools of its own, and the internet",
    "pip install": "needs a package index; tests/running/test_wheel.py installs and runs the wheel",
    "bin/test": "is this suite",
    "bin/bench": "takes the whole machine",
    ".venv/bin/": "a developer's long run",
    "cabinet restore": "needs a second installation; tests/backup runs both commands",
    "check --deploy": "needs production's variables; tests/care/test_deployment.py runs it",
    "CABINET_QUALIFIED_SIGNER=": "a setting, which tests/signing uses",
    "portfolio_template": "tests/portfolio/test_guide.py runs it",
    "cat > contracts.csv": "the same",
}
# What each page's commands must print.
PRINTS = {
    "accounts": "olga",
    "api": '"A-1"',
    "bank-files": '"matched": 1',
    "branding": "[brand]",
    "care": "Contracts erased: 0",
    "contracts": '"created": 1',
    "going-live": "[demo_mode]",
    "programmes": "1 passed, 0 failed",
    "webhooks": '"next_cursor"',
}


def script_of(page):
    script = "".join(code for code in blocks(page, "sh") if not any(words in code for words in NOT_RUN))
    # A new installation is not ready, and the command says so by its status.
    return script.replace("bin/manage", "cabinet").replace(
        "check_installation", "check_installation || test $? = 1"
    )


def readers_files(name, contract):
    """What the page tells its reader to save, or takes them to have."""
    examples = [code.encode() for code in blocks(PAGES[name], "yaml")]
    match name:
        case "programmes":
            paths = ["programmes/steady-5.yaml", "cases/steady-5.yaml", "programmes/steady-5@2027.yaml"]
            return dict(zip(paths, examples, strict=True))
        case "contracts":
            return {"contracts.yaml": examples[0]}
        case "bank-files":
            return {
                "kl_to_1c.txt": statement(receipt("1000.00", f"Взнос по договору {contract.number}")),
                "20250428_ED807_full.zip": zipped(directory(*ENTRIES)),
            }
    return {}


def run_apart(script, folder):
    """A process for each command, since settings are read at its start."""
    program = shlex.join([sys.executable, str(CHECKOUT / "manage.py")])
    done = subprocess.run(
        ["sh", "-ec", f'cabinet() {{ {program} "$@" 2>&1; }}\n{script}'],
        env=isolated_environment(folder / "data"),
        stdout=subprocess.PIPE,
        encoding="utf-8",
    )
    return done.returncode, done.stdout


def test_every_page_with_commands_is_run():
    assert {name for name, page in PAGES.items() if script_of(page)} == PRINTS.keys()


@pytest.mark.parametrize("name", PRINTS)
def test_the_pages_commands_work(name, contract, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for path, content in readers_files(name, contract).items():
        (tmp_path / path).parent.mkdir(exist_ok=True)
        (tmp_path / path).write_bytes(content)
    script = script_of(PAGES[name])
    status, printed = (run_apart if "export CABINET_" in script else run_here)(script, tmp_path)
    assert status == 0, printed
    assert PRINTS[name] in printed


@cache
def flags_of(command):
    if command in {"web", "worker", "beat"}:
        parser = separate.parser_for(command)
    else:
        parser = load_command_class(get_commands()[command], command).create_parser("cabinet", command)
    return set(re.findall(r"--[\w-]+", parser.format_help()))


def test_every_command_and_flag_that_is_named_exists():
    known = {*get_commands(), "web", "worker", "beat"}
    wrong, named = [], set()
    for name, page in PAGES.items():
        for line in [*quoted_code(page), *"".join(blocks(page, "sh")).splitlines()]:
            line = line.partition("#")[0]
            call = re.search(r"(?:^|\s|\()(?:bin/manage|cabinet) ([a-z_]+)(.*)", line)
            command, rest = call.groups() if call else line.partition(" ")[::2]
            named.add(command)
            if command in known:
                wrong += [
                    (name, command, flag) for flag in set(re.findall(r"--[\w-]+", rest)) - flags_of(command)
                ]
            elif call and command not in {"run", "generate_secrets", "help"}:
                wrong.append((name, command))
    assert wrong == []
    assert {command for command, app in get_commands().items() if app.startswith(OUR_APPS)} <= named
