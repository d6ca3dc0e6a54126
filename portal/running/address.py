"""Where the web server listens."""

import errno
import http.client
import ipaddress
import socket
from contextlib import closing
from dataclasses import dataclass
from typing import Self

from django.core.management import CommandError


@dataclass(frozen=True)
class Address:
    ip: ipaddress.IPv4Address | ipaddress.IPv6Address
    port: int

    @classmethod
    def parse(cls, host: str, port: int) -> Self:
        if not 1 <= port <= 65535:
            raise CommandError(f"--port must be from 1 to 65535, not {port}.")
        try:
            return cls(ipaddress.ip_address("127.0.0.1" if host == "localhost" else host.strip("[]")), port)
        except ValueError:
            raise CommandError(f"--host must be an IP address of this machine, not {host!r}.") from None

    @property
    def _reachable_host(self) -> str:
        if self.ip.is_unspecified:
            return "127.0.0.1" if self.ip.version == 4 else "[::1]"
        return str(self.ip) if self.ip.version == 4 else f"[{self.ip}]"

    @property
    def url(self) -> str:
        return f"http://{self._reachable_host}:{self.port}"

    def require_free(self) -> None:
        """granian would share a taken port with another granian instead of failing."""
        with socket.socket(socket.AF_INET if self.ip.version == 4 else socket.AF_INET6) as probe:
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            try:
                probe.bind((str(self.ip), self.port))
            except OSError as error:
                if error.errno == errno.EADDRINUSE:
                    raise CommandError(
                        f"Port {self.port} is already in use. Choose another with --port."
                    ) from error
                raise CommandError(
                    f"Cannot listen on {self.ip}, port {self.port}: {error.strerror}."
                ) from error

    def answers(self) -> bool:
        with closing(
            http.client.HTTPConnection(f"{self._reachable_host}:{self.port}", timeout=2)
        ) as connection:
            try:
                connection.request("GET", "/healthz", headers={"Host": "localhost"})
                return connection.getresponse().status == 200
            except (OSError, http.client.HTTPException):
                return False
