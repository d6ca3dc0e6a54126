"""A generated portfolio of any size, for trying the product under load."""
