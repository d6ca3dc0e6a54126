"""Stored files, uploads, PDF/A rendering and the seal."""
