"""The SMS services. Both report errors inside HTTP 200."""
