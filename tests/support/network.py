"""Tests may talk to this machine only."""

import ipaddress
import socket

import pytest

_OWN_NAMES = {"", "localhost", socket.gethostname()}
_LOOK_UPS = {"socket.getaddrinfo", "socket.gethostbyname", "socket.gethostbyaddr"}
_TRANSFERS = {"socket.connect", "socket.sendto", "socket.sendmsg"}


def refuse_the_network(event, arguments):
    """An audit hook. pytest's failure is no Exception, so the code under test cannot swallow it."""
    if event in _LOOK_UPS:
        host = arguments[0]
    elif event in _TRANSFERS and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    else:
        return
    if not _is_this_machine(host.decode() if isinstance(host, bytes) else host or ""):
        pytest.fail(f"A test tried to reach {host}. Start a stand-in on 127.0.0.1 instead.")


def _is_this_machine(host):
    try:
        return host in _OWN_NAMES or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False
