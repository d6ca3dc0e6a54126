"""Complaints, representatives and the keeping of personal data."""

from portal import environment as env

# The insurer's own deadline for a question, and for whatever else no rule times.
CARE_ANSWER_WORKING_DAYS = env.integer("CABINET_CARE_ANSWER_WORKING_DAYS", 5)
# Shorter, because the refund's deadline is already running.
CARE_IDENTIFY_WORKING_DAYS = env.integer("CABINET_CARE_IDENTIFY_WORKING_DAYS", 2)
# `erase_expired` keeps a contract for this long after its end and after the last thing done on it.
RETENTION_YEARS = env.integer("CABINET_RETENTION_YEARS", 10)
