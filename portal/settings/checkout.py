"""Paying a premium by card or SBP."""
