"""Importing a portfolio from the admin, and inviting its holders."""
