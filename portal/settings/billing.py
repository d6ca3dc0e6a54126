"""The insurer's bank accounts."""
