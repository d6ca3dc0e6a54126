"""Leaving a contract: cooling-off, surrender, and what each pays."""
