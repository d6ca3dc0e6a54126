"""Premiums in and payouts out."""
