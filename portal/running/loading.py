"""Loading the apps at the start of a process."""

import gc

import django


def load_django() -> None:
    """Loading leaves little garbage, and looking for it would take a quarter of the time."""
    gc.disable()
    try:
        django.setup()
    finally:
        gc.freeze()
        gc.set_threshold(5000)
        gc.enable()
