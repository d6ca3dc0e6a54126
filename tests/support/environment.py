"""Which pass this is, and an environment that cannot reach a developer's own installation."""

import os
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]

# tests.support.servers sets these for the second pass.
POSTGRESQL_URL = os.environ.get("TEST_POSTGRESQL_URL", "")
REDIS_URL = os.environ.get("TEST_REDIS_URL", "")
ON_SERVERS = bool(POSTGRESQL_URL)

IN_CI = os.environ.get("CI", "").lower() in {"true", "1"}


def isolated_environment(data_folder):
    """This process's environment, with every setting of the product replaced by this pass's."""
    inherited = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith(("CABINET_", "CELERY_", "GRANIAN_"))
        and name not in {"DATABASE_URL", "REDIS_URL", "DJANGO_SETTINGS_MODULE"}
    }
    servers = {"DATABASE_URL": POSTGRESQL_URL, "REDIS_URL": REDIS_URL} if ON_SERVERS else {}
    return inherited | servers | {"CABINET_DATA_DIR": str(data_folder)}
