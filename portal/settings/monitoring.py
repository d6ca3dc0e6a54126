"""Logs and metrics."""

from django.core.exceptions import ImproperlyConfigured

from portal import environment as env
from portal.settings.base import DEMO, PRODUCTION

METRICS_TOKEN = env.text("CABINET_METRICS_TOKEN")

# Text has errors' messages, and so personal data: it is for the demo and for development.
LOG_FORMAT = env.text("CABINET_LOG_FORMAT", "text" if DEMO else "json").lower()
if LOG_FORMAT not in {"json", "text"}:
    raise ImproperlyConfigured(f"CABINET_LOG_FORMAT must be json or text, not {LOG_FORMAT!r}")
_LEVEL = env.text("CABINET_LOG_LEVEL", "INFO" if PRODUCTION else "WARNING").upper()
if _LEVEL not in {"DEBUG", "INFO", "WARNING", "ERROR", "CRITICAL"}:
    raise ImproperlyConfigured(f"CABINET_LOG_LEVEL must be DEBUG, INFO, WARNING or ERROR, not {_LEVEL!r}")

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "text": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"},
        "json": {"()": "portal.monitoring.logs.JsonFormatter"},
    },
    "filters": {"ours": {"()": "portal.monitoring.logs.WorthWriting"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": LOG_FORMAT, "filters": ["ours"]}},
    "root": {"handlers": ["console"], "level": _LEVEL},
    "loggers": {
        "django": {"handlers": []},
        "django.request": {"level": "ERROR"},
        # The pool tells of a killed process here, and keeps this logger from passing its lines up.
        "multiprocessing": {"handlers": ["console"], "propagate": False},
        "fontTools": {"level": "ERROR"},
    },
}
