"""Claims: which risks pay, how much, to whom and by when."""
