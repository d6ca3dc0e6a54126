"""Importing portfolios."""
