"""An app for a real worker to run: work that a test can order, hold up and watch through files."""
