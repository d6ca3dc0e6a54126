"""The backup file, and restoring it into either database."""
