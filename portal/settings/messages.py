"""SMS and e-mail."""

from portal import environment as env
from portal.settings.base import DEMO

SMS_GATEWAY = env.text("CABINET_SMS_GATEWAY", "demo.inbox.SmsInbox" if DEMO else "")
EMAIL_BACKEND = "demo.inbox.EmailInbox" if DEMO else "django.core.mail.backends.smtp.EmailBackend"
EMAIL_HOST = env.text("CABINET_SMTP_HOST")
EMAIL_PORT = env.integer("CABINET_SMTP_PORT", 587)
EMAIL_HOST_USER = env.text("CABINET_SMTP_USER")
EMAIL_HOST_PASSWORD = env.text("CABINET_SMTP_PASSWORD")
EMAIL_USE_TLS = env.flag("CABINET_SMTP_STARTTLS", default=True)
EMAIL_TIMEOUT = 15
DEFAULT_FROM_EMAIL = env.text("CABINET_EMAIL_FROM", "cabinet@insurer.example")
# Moscow hours, from and until, in which only codes and filing receipts go out.
QUIET_HOURS = None if DEMO else (21, 9)
