"""Portfolios as spreadsheets."""
