"""Messages to people: the cabinet's inbox, the outbox, and the SMS and e-mail gateways."""
