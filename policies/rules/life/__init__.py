"""A contract's life: premiums, arrears, cover, loans, its ending and its state."""
