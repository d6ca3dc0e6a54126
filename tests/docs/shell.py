"""A real shell whose `cabinet` and `curl` are answered by the test's own process, which saves starting one."""

import io
import subprocess
from argparse import ArgumentParser
from contextlib import redirect_stdout
from urllib.parse import urlsplit

from django.core.management import CommandError, call_command
from django.test import Client

_PRELUDE = r"""
exec 8<&0 9>&1 </dev/null >.printed 2>&1
ask() { printf '%s\0' "$@" >.asked; echo >&9; read -r status <&8; cat .answer; return "$status"; }
cabinet() { ask cabinet "$@"; }
curl() { ask curl "$@"; }
"""


def run_here(script, folder):
    """Returns the exit status and all that was printed. `folder` must be the current one."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(["sh", "-ec", _PRELUDE + script], text=True, **pipes) as shell:
        for _ in shell.stdout:
            program, *arguments = (folder / ".asked").read_text(encoding="utf-8").split("\0")[:-1]
            status, output = {"cabinet": _cabinet, "curl": _curl}[program](arguments)
            (folder / ".answer").write_text(output, encoding="utf-8")
            print(status, file=shell.stdin, flush=True)
    return shell.returncode, (folder / ".printed").read_text(encoding="utf-8")


def _cabinet(arguments):
    with redirect_stdout(io.StringIO()) as output:
        try:
            call_command(*arguments)
        except CommandError as error:
            return 1, f"{output.getvalue()}{error}\n"
    return 0, output.getvalue()


def _curl(arguments):
    parser = ArgumentParser()
    parser.add_argument("url", type=urlsplit)
    parser.add_argument("-H", dest="headers", action="append", default=[])
    parser.add_argument("-d", dest="body", default="")
    call = parser.parse_args(arguments)
    headers = dict(header.split(": ", 1) for header in call.headers)
    response = Client().generic(
        "POST" if call.body else "GET",
        f"{call.url.path}?{call.url.query}",
        call.body,
        headers.pop("Content-Type", "application/x-www-form-urlencoded"),
        headers=headers,
    )
    return int(response.status_code >= 300), response.content.decode()
