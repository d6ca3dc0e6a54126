"""Every write that concerns a reported death."""
