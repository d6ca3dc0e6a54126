"""One small class for each thing that a person may ask for. `apps.py` registers them."""
