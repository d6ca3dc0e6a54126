"""Readers of files and replies. They touch no database, and refuse with the place and the cause."""
