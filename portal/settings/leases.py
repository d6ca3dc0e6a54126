"""How long claimed work waits for a worker that has died, or gone deaf."""

# For what a person is waiting for: messages and PDFs. The rest waits five minutes.
SHORT_LEASE_SECONDS = 20
# An idle worker exits after ignoring its queue for so long. Celery may pause 32 s before it reconnects.
DEAF_WORKER_SECONDS = 60
