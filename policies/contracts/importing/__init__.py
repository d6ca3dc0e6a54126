"""Bringing contracts in from the insurer's own systems."""
