"""Sending the changes to other systems' addresses."""
