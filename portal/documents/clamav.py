"""clamd's INSTREAM command."""

import socket
import struct
import time
from collections.abc import Iterable


class ScannerError(Exception):
    """No verdict. The text is for staff."""


def threat_in(chunks: Iterable[bytes], *, address: str, seconds: float) -> str:
    """The name of what clamd found, or "" for a clean file. `seconds` covers the whole exchange."""
    deadline, reply = time.monotonic() + seconds, b""
    try:
        with _connect(address, seconds) as connection:

            def in_time() -> socket.socket:
                connection.settimeout(max(deadline - time.monotonic(), 0.001))
                return connection

            try:
                in_time().sendall(b"zINSTREAM\0")
                for chunk in filter(None, chunks):
                    in_time().sendall(struct.pack("!I", len(chunk)) + chunk)
                in_time().sendall(struct.pack("!I", 0))
            except ConnectionError:
                pass  # Past its size limit clamd says so and hangs up.
            while b"\0" not in reply and len(reply) < 1024 and (received := in_time().recv(1024)):
                reply += received
    except (OSError, ValueError, OverflowError) as error:
        raise ScannerError(f"антивирус недоступен ({type(error).__name__})") from error
    verdict = reply.partition(b"\0")[0].decode("ascii", "replace").strip()
    if verdict == "stream: OK":
        return ""
    if verdict.startswith("stream: ") and verdict.endswith(" FOUND"):
        return verdict.removeprefix("stream: ").removesuffix(" FOUND")[:200] or "?"
    if "size limit exceeded" in verdict:
        raise ScannerError("файл больше, чем разрешает StreamMaxLength в настройках clamd")
    raise ScannerError(f"непонятный ответ антивируса: {verdict[:100]!r}")


def _connect(address: str, seconds: float) -> socket.socket:
    if not address.startswith("/"):
        host, _, port = address.partition(":")
        return socket.create_connection((host, int(port or 3310)), timeout=seconds)
    connection = socket.socket(socket.AF_UNIX)
    try:
        connection.settimeout(seconds)
        connection.connect(address)
    except OSError:
        connection.close()
        raise
    return connection
