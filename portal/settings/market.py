"""Fetching market data."""
