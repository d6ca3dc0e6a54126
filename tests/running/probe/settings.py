import os

from portal.settings import *  # noqa: F403
from portal.settings import INSTALLED_APPS

INSTALLED_APPS = [*INSTALLED_APPS, "tests.running.probe"]
if seconds := os.environ.get("PROBE_DEAF_WORKER_SECONDS"):
    DEAF_WORKER_SECONDS = float(seconds)
