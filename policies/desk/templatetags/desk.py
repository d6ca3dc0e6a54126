"""What the desk adds to the admin's own pages."""

from typing import Any

from django import template
from django.db.models import Model
from django.http import HttpRequest
from django.utils import timezone

from policies.desk import customer, notes
from policies.desk.charts import charts
from policies.desk.daily_counts import PERIODS
from policies.desk.menu import menu_of
from policies.desk.tiles import tiles_for
from policies.desk.views import NoteForm
from portal.accounts.models import Person, User
from portal.accounts.selectors import signed_in_user
from portal.basics.dates import moscow_date

register = template.Library()

_MOST_LISTED = 20
_MOST_PAGES = 100


@register.inclusion_tag("desk/bar.html", takes_context=True)
def desk_bar(context: template.Context) -> dict[str, Any]:
    return {"menu": menu_of(context["available_apps"]), "typed": context.get("typed", "")}


@register.inclusion_tag("desk/home.html", takes_context=True)
def desk_home(context: template.Context) -> dict[str, Any]:
    request = context["request"]
    days = next((one for one in PERIODS if str(one) == request.GET.get("days")), 30)
    drawn = charts(days=days, today=moscow_date(timezone.now()))
    return {"tiles": tiles_for(request), "charts": drawn, "days": days, "periods": PERIODS}


@register.inclusion_tag("desk/panels.html", takes_context=True)
def desk_panels(context: template.Context, row: Model) -> dict[str, Any]:
    request = context["request"]
    user = signed_in_user(request)
    shown: dict[str, Any] = {"row": row, "kind": row._meta.model_name}
    if notes.may_read_notes(user, row):
        shown |= {
            "has_notes": True,
            "notes": [(note, notes.may_remove(user, note)) for note in notes.notes_on(row)],
            "note_form": NoteForm(prefix="note") if user.has_perm("desk.add_note") else None,
        }
    return shown | (_customer(request, user, row) if isinstance(row, Person) else {})


def _customer(request: HttpRequest, user: User, person: Person) -> dict[str, Any]:
    topic = request.GET.get("topic", "") if request.GET.get("topic") in customer.TOPICS else ""
    page = next((one for one in range(1, _MOST_PAGES + 1) if str(one) == request.GET.get("page")), 1)
    happenings, has_more = customer.timeline_of(person, reader=user, topic=topic, page=page)
    return {
        "parties": list(customer.parties_of(person)[: _MOST_LISTED + 1]),
        "applications": list(customer.applications_seen_by_staff(person)[: _MOST_LISTED + 1]),
        "most_listed": _MOST_LISTED,
        "happenings": happenings,
        "topics": customer.TOPICS,
        "topic": topic,
        "earlier_page": page + 1 if has_more and page < _MOST_PAGES else None,
        "later_page": page - 1,
    }
