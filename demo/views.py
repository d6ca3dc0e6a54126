from collections.abc import Callable
from functools import wraps
from ipaddress import ip_address
from typing import Any

from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.db.models import Min
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from demo import cast
from demo.guard import require_samples_only
from demo.models import Message, SeededMember
from demo.reset import demo_reset
from demo.samples import SAMPLES, Sample, sample_bytes
from portal.accounts.sign_in import session_start, sms_device_of
from portal.core.clients import client_of
from portal.core.errors import Refusal
from portal.core.pages import refusals_as_messages

View = Callable[..., HttpResponse]
_INBOX_SIZE = 60


def _is_local(request: HttpRequest) -> bool:
    # A proxy on this machine connects from loopback on behalf of anyone at all.
    if "X-Forwarded-For" in request.headers or "Forwarded" in request.headers:
        return False
    try:
        return ip_address(client_of(request).address).is_loopback
    except ValueError:
        return False


def demo_page(view: View) -> View:
    """Open to anyone on this machine, for as long as the database holds nothing real."""

    @login_not_required
    @wraps(view)
    def guarded(request: HttpRequest, **arguments: Any) -> HttpResponse:
        try:
            if not _is_local(request):
                raise Refusal("Демонстрация открывается только на том компьютере, где она запущена.")
            require_samples_only()
            return view(request, **arguments)
        except Refusal as refusal:
            return render(request, "demo/refused.html", {"cause": refusal.message}, status=403)

    return guarded


@demo_page
@require_safe
def cast_page(request: HttpRequest) -> HttpResponse:
    context = {
        "groups": cast.groups(),
        "password": cast.PASSWORD,
        "bank": cast.BANK,
        "samples": SAMPLES,
        "seeded_on": SeededMember.objects.aggregate(first=Min("seeded_on"))["first"],
    }
    return render(request, "demo/cast.html", context)


@demo_page
@require_POST
def sign_in(request: HttpRequest) -> HttpResponse:
    key = request.POST.get("member")
    if key not in {member.key for member in cast.members()}:
        raise Http404
    seeded = SeededMember.objects.filter(key=key, user__is_active=True).first()
    if not (seeded and seeded.user):
        messages.error(
            request, "У этого героя нет действующего кабинета. Нажмите «Начать заново», чтобы вернуть его."
        )
        return redirect("demo:cast")
    session_start(request, user=seeded.user, device=sms_device_of(seeded.user), now=timezone.now())
    return redirect("admin:index" if seeded.user.is_staff else "/")


@demo_page
@require_POST
def reset(request: HttpRequest) -> HttpResponse:
    auth.logout(request)
    with refusals_as_messages(request):
        demo_reset(now=timezone.now())
        messages.success(request, "Демонстрация начата заново.")
    return redirect("demo:cast")


@demo_page
@require_safe
def sample_file(request: HttpRequest, sample: Sample) -> HttpResponse:
    headers = {"Content-Disposition": f'attachment; filename="{sample.file_name}"'}
    return HttpResponse(sample_bytes(sample), content_type=sample.content_type, headers=headers)


@demo_page
@require_safe
def inbox(request: HttpRequest) -> HttpResponse:
    letters = Message.objects.order_by("-pk")
    chosen = next((one for one in cast.members() if one.key == request.GET.get("to")), None)
    if chosen:
        letters = letters.filter(address__in=[chosen.phone, chosen.email])
    names = {address: one.name for one in cast.members() for address in (one.phone, one.email)}
    rows = [(letter, names.get(letter.address, "")) for letter in letters[:_INBOX_SIZE]]
    return render(request, "demo/inbox.html", {"rows": rows, "members": cast.members(), "chosen": chosen})
