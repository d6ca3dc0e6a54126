"""What a payee signs about their payouts: the account, and the facts for tax."""
