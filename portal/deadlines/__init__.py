"""Who owes what by when, tasks for staff, and the sweep."""
