"""Pensions: who is paid from when to when, proof of life, and the savings account."""
