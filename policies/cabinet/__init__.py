"""The holder's home and contract pages."""
