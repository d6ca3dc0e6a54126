"""The kinds of application that belong to customer care."""
