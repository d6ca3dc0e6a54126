"""Complaints, representatives and the keeping of personal data."""
