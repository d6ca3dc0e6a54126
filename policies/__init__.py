"""Life insurance: the engine, contracts, money, applications, and their pages, desk and API.

Python modules are private, and may change in any release: see docs/public-surface.md.
"""
