"""SMS and e-mail."""

from portal import environment as env
from portal.settings.base import DEMO

_GATEWAYS = {"smsc.ru": "portal.notices.clients.smsc.Smsc", "sms.ru": "portal.notices.clients.smsru.SmsRu"}
_first = env.text("CABINET_SMS_GATEWAY", "demo.inbox.SmsInbox" if DEMO else "")
_second = env.text("CABINET_SMS_BACKUP_GATEWAY")
SMS_GATEWAY = _GATEWAYS.get(_first.lower(), _first)
SMS_BACKUP_GATEWAY = _GATEWAYS.get(_second.lower(), _second)
# The line that lets a browser fill in the code can make an SMS one paid segment longer.
SMS_CODE_AUTOFILL = env.flag("CABINET_SMS_CODE_AUTOFILL", default=True)
# For one call to one gateway.
SMS_TIMEOUT_SECONDS = env.integer("CABINET_SMS_TIMEOUT_SECONDS", 4)
# How many messages one worker has at the gateways at once, and so how many its death may repeat.
OUTBOX_LANES = env.integer("CABINET_OUTBOX_LANES", 4)
SMS_PROXY = env.text("CABINET_SMS_PROXY")
SMSC_URL = env.text("CABINET_SMSC_URL", "https://smsc.ru").rstrip("/")
SMSC_API_KEY = env.text("CABINET_SMSC_API_KEY")
SMSC_LOGIN = env.text("CABINET_SMSC_LOGIN")
SMSC_PASSWORD = env.text("CABINET_SMSC_PASSWORD")
SMSC_SENDER = env.text("CABINET_SMSC_SENDER")
SMSRU_URL = env.text("CABINET_SMSRU_URL", "https://sms.ru").rstrip("/")
SMSRU_API_KEY = env.text("CABINET_SMSRU_API_KEY")
SMSRU_SENDER = env.text("CABINET_SMSRU_SENDER")

CODES_PER_DAY = env.integer("CABINET_CODES_PER_DAY", 20_000)
PUBLIC_CODES_PER_DAY = env.integer("CABINET_PUBLIC_CODES_PER_DAY", 2000)

EMAIL_BACKEND = "demo.inbox.EmailInbox" if DEMO else "django.core.mail.backends.smtp.EmailBackend"
EMAIL_HOST = env.text("CABINET_SMTP_HOST")
EMAIL_PORT = env.integer("CABINET_SMTP_PORT", 587)
EMAIL_HOST_USER = env.text("CABINET_SMTP_USER")
EMAIL_HOST_PASSWORD = env.text("CABINET_SMTP_PASSWORD")
EMAIL_USE_SSL = env.flag("CABINET_SMTP_SSL", default=EMAIL_PORT == 465)
EMAIL_USE_TLS = not EMAIL_USE_SSL and env.flag("CABINET_SMTP_STARTTLS", default=True)
EMAIL_TIMEOUT = 15
DEFAULT_FROM_EMAIL = env.text("CABINET_EMAIL_FROM", "cabinet@insurer.example")
# Moscow hours, from and until, in which only codes and filing receipts go out.
QUIET_HOURS = None if DEMO else (21, 9)
