from collections.abc import Callable
from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from portal.core.admin_site import passed_second_factor


class SignInRequiredMiddleware(MiddlewareMixin):
    """Every view needs both factors, unless it is marked `login_not_required`."""

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], *arguments: Any
    ) -> HttpResponse | None:
        if not getattr(view, "login_required", True) or passed_second_factor(request):
            return None
        return redirect_to_login(request.get_full_path())
