from django.db.models import Model, QuerySet

from portal.core.subjects import about
from portal.deadlines.models import Deadline


def open_deadlines(subject: Model) -> QuerySet[Deadline]:
    return Deadline.objects.filter(closed_at=None, **about(subject)).order_by("due_on", "pk")
