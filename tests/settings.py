"""The product's settings, on a temporary data folder and with nothing that reaches the outside world."""

import atexit
import os
import shutil
import tempfile

from tests.support.environment import isolated_environment

_data_folder = tempfile.mkdtemp(prefix="cabinet-tests-")
atexit.register(shutil.rmtree, _data_folder, ignore_errors=True)

_environment = isolated_environment(_data_folder) | {"DJANGO_SETTINGS_MODULE": __name__, "CABINET_DEMO": "1"}
for _name in os.environ.keys() - _environment.keys():
    del os.environ[_name]
os.environ.update(_environment)

from portal.settings import *  # noqa: E402, F403
from portal.settings import DATA_DIR, DATABASES  # noqa: E402

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, so that threads contend for it as processes do. It need not survive a power cut.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"

BACKGROUND_THREADS = False
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
QUIET_HOURS = (21, 9)
SMS_GATEWAY = "tests.support.cast.RecordedSms"
EMAIL_BACKEND = "django.core.mail.backends.locmem.EmailBackend"
# Otherwise every test client would index all static files at its first request.
WHITENOISE_AUTOREFRESH = True
