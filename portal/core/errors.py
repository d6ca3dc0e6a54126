class Refusal(Exception):
    """A service will not do what was asked. The message is for the user, in Russian, and says what to do."""

    def __init__(self, message: str, *, field: str | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.field = field
