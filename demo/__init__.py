"""The demo: an invented cast, and an inbox that shows what would have been sent."""
