import pytest

from portal.core import jobs


@pytest.fixture(autouse=True)
def _no_pdfs(monkeypatch):
    """A PDF takes longer than the rest of a test. These tests read the frozen text that it is made from."""
    kept = {
        name: job for name, job in jobs._jobs.items() if not job.run.__module__.startswith("portal.signing")
    }
    monkeypatch.setattr(jobs, "_jobs", kept)
