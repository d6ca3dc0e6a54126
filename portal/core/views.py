from datetime import timedelta

from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils import timezone

from portal.core.jobs import all_jobs

_TOLERATED_DELAY = timedelta(minutes=5)


@login_not_required
def health(request: HttpRequest) -> HttpResponse:
    """503 only when this node cannot serve. Late jobs are reported, but are no reason to take it out."""
    now = timezone.now()
    try:
        delays = {job.name: now - (job.waiting_since(now) or now) for job in all_jobs()}
    except DatabaseError:
        return JsonResponse({"status": "down", "database": "unreachable"}, status=503)
    return JsonResponse(
        {
            "status": "late" if max(delays.values()) > _TOLERATED_DELAY else "ok",
            "database": "ok",
            "oldest_due_seconds": {name: int(delay.total_seconds()) for name, delay in delays.items()},
        }
    )


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    return render(request, "core/stale_form.html", status=403)
