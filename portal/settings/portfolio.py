"""Importing portfolios."""

from portal import environment as env

# SQLite has one writer, and a request waits 30 s for it. An import that would write for longer is undone.
IMPORT_LOCK_SECONDS = env.integer("CABINET_IMPORT_LOCK_SECONDS", 20)
