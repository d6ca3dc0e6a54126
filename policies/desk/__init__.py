"""What spans the other apps' admin pages: the home page, search, a customer's page, notes."""
