"""Passwords, cookies, and how long a sign-in lasts."""

from typing import Any

from django.core.exceptions import ImproperlyConfigured

from portal import environment as env
from portal.settings.base import SESSION_COOKIE_SECURE

AUTH_PASSWORD_VALIDATORS: list[dict[str, Any]] = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator"},
    {"NAME": "portal.accounts.passwords.GuessablePasswordValidator"},
    {"NAME": "portal.accounts.passwords.BreachedPasswordValidator"},
]
BREACHED_PASSWORDS_FILE = env.folder("CABINET_BREACHED_PASSWORDS_FILE")
if BREACHED_PASSWORDS_FILE and not BREACHED_PASSWORDS_FILE.is_file():
    raise ImproperlyConfigured(f"CABINET_BREACHED_PASSWORDS_FILE: there is no file {BREACHED_PASSWORDS_FILE}")

# With this prefix a browser takes the cookie only from this very host, and only over TLS.
_PREFIX = "__Host-" if SESSION_COOKIE_SECURE else ""
SESSION_COOKIE_NAME = f"{_PREFIX}sessionid"
CSRF_COOKIE_NAME = f"{_PREFIX}csrftoken"
KNOWN_LOGINS_COOKIE_NAME = f"{_PREFIX}known_logins"
LAST_USER_COOKIE_NAME = f"{_PREFIX}last_user"
CSRF_COOKIE_HTTPONLY = True
# Staff's searches are in the query, which must not travel on in Referer, even to our own proxy's log.
SECURE_REFERRER_POLICY = "strict-origin"

SESSION_IDLE_MINUTES = env.integer("CABINET_SESSION_IDLE_MINUTES", 30)
SESSION_HOURS = env.integer("CABINET_SESSION_HOURS", 12)
SESSION_COOKIE_AGE = SESSION_HOURS * 60 * 60
SESSION_EXPIRE_AT_BROWSER_CLOSE = True
# For this long after a change of phone, payouts to bank details not paid before are flagged.
PHONE_CHANGE_WATCH_DAYS = env.integer("CABINET_PHONE_CHANGE_WATCH_DAYS", 30)
