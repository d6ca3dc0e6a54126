"""Claims: event notices, checklists and decisions."""
