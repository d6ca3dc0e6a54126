"""Contracts, their parties and events; import and export."""
