import subprocess

import pytest

from tests.support.running import installation

PRINT = ["shell", "--no-imports", "--command"]


@pytest.fixture(scope="module")
def cabinet():
    with installation() as cabinet:
        yield cabinet


@pytest.mark.parametrize(
    ("arguments", "variables", "cause"),
    [
        (["no_such_command"], {}, "Unknown command: 'no_such_command'"),
        (["migrate", "--no-such-option"], {}, "--no-such-option"),
        (["sweep"], {"CABINET_SWEEP_SECONDS": "soon"}, "CABINET_SWEEP_SECONDS must be a whole number"),
        ([*PRINT, "1 / 0"], {}, "ZeroDivisionError: division by zero"),
        (["run", "--port", "eighty"], {}, "--port"),
        (["run", "--port", "70000"], {}, "from 1 to 65535"),
        (["run"], {"CABINET_BROKER": "pigeons"}, "CABINET_BROKER must be"),
    ],
)
def test_a_failure_exits_1_with_its_cause_and_no_traceback(cabinet, arguments, variables, cause):
    result = cabinet.command(*arguments, check=False, **variables)
    assert (result.returncode, result.stdout) == (1, "")
    assert cause in result.stderr
    assert "Traceback" not in result.stderr


def test_the_traceback_is_shown_on_request(cabinet):
    result = cabinet.command(*PRINT, "1 / 0", "--traceback", check=False)
    assert result.returncode == 1
    assert "Traceback" in result.stderr


def test_output_is_utf8_whatever_the_locale(cabinet):
    code = f"import sys; text = {'Ёлкина Әлия, 100 ₽'!a}; print(text); print(text, file=sys.stderr)"
    result = cabinet.command(*PRINT, code, LC_ALL="C", PYTHONUTF8="0", PYTHONIOENCODING="latin-1")
    assert result.stdout == result.stderr == "Ёлкина Әлия, 100 ₽\n"


def test_a_closed_pipe_ends_a_command_quietly(cabinet):
    # The product's commands turn an OSError into a complaint, as this one would.
    code = "try:\n for n in range(10**6): print(n)\nexcept OSError as error: raise SystemExit(str(error))"
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*cabinet.program, *PRINT, code], env=cabinet.variables, **pipes) as command:
        assert command.stdout.readline() == b"0\n"
        command.stdout.close()
        assert command.stderr.read() == b""
    assert command.returncode == 141
