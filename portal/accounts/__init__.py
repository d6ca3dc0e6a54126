"""People, their accounts, sign-in, one-time codes and staff roles."""
