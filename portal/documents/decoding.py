"""Running the decoder in a process with capped memory and time, so that no file can grow or hang ours."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, Any

from django.core.files import File

from portal.documents import decoder, limits
from portal.documents.decoder import Fault, Undecodable

MEMORY_BYTES = 2 * 2**30
CHECK_SECONDS = 5
PREVIEW_SECONDS = 15
# Those are seconds of processor time; a busy machine may take this many times longer.
_PATIENCE = 4
# The decoder needs none of our secrets.
_PASSED_VARIABLES = ("PATH", "HOME", "PYTHONPATH", "PYTHONHOME", "LD_LIBRARY_PATH")


class DecoderUnavailable(Exception):
    """Our fault, not the file's: another try may succeed."""


def count_pages(content: File[Any], *, content_type: str) -> int:
    """Raises Undecodable unless the file is whole and within the limits."""
    return int(_decode(content, content_type=content_type, page=None, seconds=CHECK_SECONDS))


def render_page(content: File[Any], *, content_type: str, page: int) -> bytes:
    return _decode(content, content_type=content_type, page=page, seconds=PREVIEW_SECONDS)


def _decode(content: File[Any], *, seconds: int, **request: object) -> bytes:
    request |= {
        "seconds": seconds,
        "memory": MEMORY_BYTES,
        "max_pages": limits.MAX_PAGES,
        "max_pixels": limits.MAX_MEGAPIXELS * 10**6,
    }
    try:
        with _on_disk(content) as source:
            finished = subprocess.run(
                [sys.executable, "-P", decoder.__file__, json.dumps(request)],
                stdin=source,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env={name: os.environ[name] for name in _PASSED_VARIABLES if name in os.environ},
                timeout=seconds * _PATIENCE,
                check=False,
            )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise DecoderUnavailable(type(error).__name__) from error
    if finished.returncode < 0:
        raise Undecodable(Fault.TOO_HEAVY)
    if finished.returncode in list(Fault):
        raise Undecodable(Fault(finished.returncode))
    if finished.returncode:
        raise DecoderUnavailable(f"exit status {finished.returncode}")
    return finished.stdout


@contextmanager
def _on_disk(content: File[Any]) -> Iterator[IO[bytes]]:
    if hasattr(content, "temporary_file_path"):
        with Path(content.temporary_file_path()).open("rb") as spooled:
            yield spooled
        return
    with TemporaryFile() as copy:
        copy.writelines(content.chunks())
        copy.seek(0)
        yield copy
