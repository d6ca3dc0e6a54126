"""The kinds of application that the claims department decides."""
