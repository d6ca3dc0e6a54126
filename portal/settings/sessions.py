"""How long a sign-in lasts."""

from portal import environment as env

SESSION_IDLE_MINUTES = env.integer("CABINET_SESSION_IDLE_MINUTES", 30)
SESSION_HOURS = env.integer("CABINET_SESSION_HOURS", 12)
SESSION_COOKIE_AGE = SESSION_HOURS * 60 * 60
SESSION_EXPIRE_AT_BROWSER_CLOSE = True
# For this long after a change of phone, payouts to bank details not paid before are flagged.
PHONE_CHANGE_WATCH_DAYS = env.integer("CABINET_PHONE_CHANGE_WATCH_DAYS", 30)
