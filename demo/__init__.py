"""The demo: an invented cast, and an inbox that shows what would have been sent.

Python modules are private, and may change in any release: see docs/public-surface.md.
"""
