import re

from django.db.models import Q
from django.http import Http404, HttpRequest

from portal.accounts.models import Person, User
from portal.basics.phones import normalise_phone
from portal.basics.spelling import name_key
from portal.notices.services import Recipient


def signed_in_user(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise Http404
    return request.user


def signed_in_person(request: HttpRequest) -> Person:
    """The customer behind a request. For staff, a customer's page does not exist."""
    person: Person | None = getattr(request.user, "person", None)
    if person is None:
        raise Http404
    return person


def as_recipient(whom: Person | User) -> Recipient:
    if isinstance(whom, User):
        return Recipient(key=whom.inbox_key, email=whom.email)
    if whom.reported_dead_on:
        return Recipient(key=whom.inbox_key)
    return Recipient(
        key=whom.inbox_key,
        phone=whom.current_phone,
        email=whom.email,
        wants_sms=whom.wants_sms,
        wants_email=whom.wants_email,
    )


def person_matches(typed: str, *, via: str = "") -> Q:
    """People by name or phone, however typed. `via` is the path to the person, such as "applicant__"."""
    try:
        phone = normalise_phone(typed)
    except ValueError:
        pass
    else:
        return Q(**{f"{via}phone": phone}) | Q(**{f"{via}user__phone": phone})
    if re.fullmatch(r"[\d\s()+-]+", typed) and len(digits := re.sub(r"\D", "", typed)) >= 4:
        return Q(**{f"{via}phone__endswith": digits})
    words = [Q(**{f"{via}name_key__contains": word}) for word in name_key(typed).split()]
    return Q(*words) | Q(**{f"{via}email": typed.strip()})
