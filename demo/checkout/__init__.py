"""A stand-in for YooKassa, so that paying by card can be tried with no network and no money."""
