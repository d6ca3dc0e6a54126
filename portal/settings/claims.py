"""Claims."""

from portal import environment as env

# A claim that pays more roubles than this needs a second approver.
CLAIMS_SECOND_APPROVAL_ABOVE = env.integer("CABINET_CLAIMS_SECOND_APPROVAL_ABOVE", 3_000_000)
