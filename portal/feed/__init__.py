"""Public changes, made from the audit chain; webhooks."""
