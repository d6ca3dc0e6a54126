"""Personal income tax on a payout. The law is dated data, in `law.yaml`."""
