"""The events of which staff are the source."""
