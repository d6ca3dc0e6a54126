"""Exchange rates, prices and the production calendar."""
