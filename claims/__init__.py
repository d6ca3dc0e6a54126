"""Claims: event notices, checklists and decisions.

Python modules are private, and may change in any release: see docs/public-surface.md.
"""
