"""What a browser has proved so far on its way in. Kept on the server, and only for a few minutes."""

from typing import Any

from django.http import HttpRequest
from django.utils import timezone

_SECONDS = 20 * 60


def stage_keep(request: HttpRequest, name: str, value: Any) -> None:
    request.session[name] = {"value": value, "until": int(timezone.now().timestamp()) + _SECONDS}


def stage_read(request: HttpRequest, name: str) -> Any:
    stage = request.session.get(name)
    return stage["value"] if stage and stage["until"] > timezone.now().timestamp() else None
