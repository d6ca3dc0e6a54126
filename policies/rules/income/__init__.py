"""Investment income: prices, the formulas, and which payment each result goes with."""
