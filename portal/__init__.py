"""What any customer portal needs: accounts, notices, documents, signing, deadlines and the audit log.

Python modules are private, and may change in any release: see docs/public-surface.md.
"""
