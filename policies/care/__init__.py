"""Complaints and questions, people who cannot get in, companies' representatives, and a person's own data."""
