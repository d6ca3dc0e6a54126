"""Loads the product once, and forks a `cabinet` command on request. It speaks JSON, a line each way."""

import gc
import json
import os
import sys
from importlib import import_module

from portal import cli
from portal.running.loading import load_django

_LOADED_ON_DEMAND = [
    "portal.urls",
    "portal.celery",
    "celery.bin.celery",
    "celery.apps.worker",
    "kombu.transport.redis",
    "portal.documents.pdf",
    "portal.documents.seal",
]


def become(arguments, *, group, stdout, stderr):
    os.setpgid(0, group)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    for descriptor, path in [(1, stdout), (2, stderr)]:
        os.dup2(os.open(path, os.O_WRONLY | os.O_APPEND | os.O_CREAT, 0o600), descriptor)
    sys.argv[1:] = arguments
    cli.main()


def serve():
    # Not sys.stdin: a command sets its encoding, which cannot be done after a read.
    for line in os.fdopen(0, closefd=False):
        request = json.loads(line)
        if "poll" in request:
            has_ended, status = os.waitpid(request["poll"], os.WNOHANG)
            answer = os.waitstatus_to_exitcode(status) if has_ended else None
        elif not (answer := os.fork()):
            become(**request)
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    load_django()
    gc.disable()
    for name in _LOADED_ON_DEMAND:
        import_module(name)
    gc.freeze()
    gc.enable()
    serve()
