"""One JSON object a line, with no personal data.

An error's message may quote a row, a form or an address, so it is never written: only its type, its codes and
its stack. Our own log calls pass ids and counts. What libraries pass is left out.
"""

import errno
import json
import logging
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import UTC, datetime
from traceback import walk_tb
from typing import Any

from portal.core.errors import Refusal
from portal.monitoring import tracing

_OUR_PACKAGES = {"portal", "policies", "claims", "demo", "cabinet"}
# These never handle a person's data outside the arguments of their messages.
_PLAIN_SPOKEN = ("celery", "kombu", "multiprocessing", "_granian")
_TASK_FACTS = {"name", "id", "description"}
# Celery passes this sentence of its own as an argument.
_BROKER_LOST = "consumer: Connection to broker lost."
_WITHHELD = "…"
# A second net: e-mail addresses, and numbers as long as a phone's, a passport's or an account's.
_PERSONAL = re.compile(r"[\w.+-]+@[\w-]+\.[\w.-]+|\+?\b\d(?:[ ()-]{0,2}\d){9,}\b")


def _is_ours(dotted_name: str) -> bool:
    return dotted_name.partition(".")[0] in _OUR_PACKAGES


def causes(error: BaseException | None) -> Iterator[BaseException]:
    """The error, then what led to it."""
    seen = set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        yield error
        error = error.__cause__ or error.__context__


class WorthWriting(logging.Filter):
    """Libraries are heard only when something is wrong: their chatter quotes addresses and queries."""

    def filter(self, record: logging.LogRecord) -> bool:
        return record.levelno >= logging.WARNING or _is_ours(record.name)


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "message": _PERSONAL.sub(_WITHHELD, _message(record)),
            "process": record.process,
            "request_id": tracing.request_id.get(),
            "job": tracing.job_name.get(),
            **(getattr(record, "facts", {}) if _is_ours(record.name) else {}),
        }
        if record.exc_info:
            line["errors"] = [_described(error) for error in causes(record.exc_info[1])]
        present = {key: value for key, value in line.items() if value != ""}
        return json.dumps(present, ensure_ascii=False, default=str)


def _message(record: logging.LogRecord) -> str:
    ours = _is_ours(record.name)
    if record.name == "django.request":
        return "A request failed"
    if isinstance(record.msg, str) and (ours or record.name.startswith(_PLAIN_SPOKEN)):
        # A format that does not fit must not raise: logging would then print the arguments as they are.
        with suppress(TypeError, ValueError, KeyError):
            template = record.msg.strip().partition("\n")[0]
            if isinstance(record.args, Mapping):
                return template % {
                    key: _shown(value, ours or key in _TASK_FACTS) for key, value in record.args.items()
                }
            if record.args:
                return record.msg.strip() % tuple(_shown(value, ours) for value in record.args)
            return template
    return f"The message of {record.module}:{record.lineno} is withheld"


def _shown(value: object, ours: bool) -> object:
    if isinstance(value, BaseException):
        # Our own errors are worded for the log; a refusal is worded for its user.
        worded_for_it = ours and _is_ours(type(value).__module__) and not isinstance(value, Refusal)
        return value if worded_for_it else type(value).__name__
    if isinstance(value, str) and value.startswith(_BROKER_LOST):
        return _BROKER_LOST
    return value if ours or isinstance(value, int | float) else _WITHHELD


def _described(error: BaseException) -> dict[str, Any]:
    facts = {
        "type": f"{type(error).__module__}.{type(error).__qualname__}".removeprefix("builtins."),
        "errno": errno.errorcode.get(error.errno or 0) if isinstance(error, OSError) else None,
        "sqlstate": getattr(error, "sqlstate", None) or getattr(error, "sqlite_errorname", None),
        "constraint": getattr(getattr(error, "diag", None), "constraint_name", None),
        "stack": [
            f"{frame.f_globals.get('__name__')}:{line} {frame.f_code.co_name}"
            for frame, line in walk_tb(error.__traceback__)
        ],
    }
    return {key: value for key, value in facts.items() if value}
