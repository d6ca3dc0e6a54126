"""Claims."""

from portal import environment as env

# A claim that pays more roubles than this needs a second approver.
CLAIMS_SECOND_APPROVAL_ABOVE = env.integer("CABINET_CLAIMS_SECOND_APPROVAL_ABOVE", 3_000_000)
# The insurer's own deadline for a report of a death, an event notice, a proof of life or a takeover.
CLAIMS_FIRST_LOOK_WORKING_DAYS = env.integer("CABINET_CLAIMS_FIRST_LOOK_WORKING_DAYS", 5)
