"""A race with a chosen winner, and no threads."""


def overtake(monkeypatch, module, name, rival):
    """Have `rival` act once, just before the module next calls its function `name`."""
    original = getattr(module, name)

    def second(*arguments, **keywords):
        monkeypatch.setattr(module, name, original)
        rival()
        return original(*arguments, **keywords)

    monkeypatch.setattr(module, name, second)
