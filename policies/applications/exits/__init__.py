"""Leaving a contract: cancellation in the cooling-off period, or surrender."""
