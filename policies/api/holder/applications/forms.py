"""A kind's Django form as data, and an app's answers as that form's input. No kind is named here."""

import re
from collections.abc import Iterator, Mapping
from typing import Any, Literal
from uuid import UUID

from django import forms
from django.conf import settings
from django.core.exceptions import NON_FIELD_ERRORS
from django.http import QueryDict
from django.template.loader import render_to_string
from pydantic import StrictBool, StrictInt, StrictStr

from policies.api.frame.problems import dotted, invalid
from policies.api.holder.shapes import Shown
from policies.applications.kinds import Matter
from portal.core.forms import AmountField, DayField, ParagraphField, PhoneField

Answer = StrictBool | StrictInt | StrictStr | list[StrictStr] | None
QuestionType = Literal[
    "text", "paragraph", "phone", "date", "amount", "integer", "boolean", "one_of", "several_of", "hidden"
]

# The first that fits.
_TYPES: list[tuple[type[forms.Field], QuestionType]] = [
    (forms.BooleanField, "boolean"),
    (forms.MultipleChoiceField, "several_of"),
    (forms.ChoiceField, "one_of"),
    (DayField, "date"),
    (AmountField, "amount"),
    (PhoneField, "phone"),
    (ParagraphField, "paragraph"),
    (forms.DecimalField, "text"),
    (forms.IntegerField, "integer"),
]


class MyChoice(Shown):
    value: str
    label: str


class MyQuestion(Shown):
    name: str
    type: QuestionType
    """A `hidden` one is not shown: send its value back unchanged."""
    label: str
    help: str
    required: bool
    choices: list[MyChoice]
    max_length: int | None
    value: Answer
    """The answer given earlier, or one that is known already."""


class MyQuestions(Shown):
    application_id: UUID | None
    """Null until the first page is answered."""
    number: int
    pages: int
    heading: str
    intro_html: str
    """What to read before answering, such as the amount and what is lost. May be empty."""
    questions: list[MyQuestion]


def fragment(template: str, matter: Matter, context: Mapping[str, Any]) -> str:
    """A kind's own words, as its page has them."""
    if not template:
        return ""
    applicant = matter.application.applicant
    around = {
        "application": matter.application,
        "insurer": settings.INSURER,
        "user": applicant and applicant.user,
    }
    html: str = render_to_string(template, {**around, **context})
    # A form would need the browser's session; whatever one does has an operation of its own.
    html = re.sub(r"<form\b.*?</form>", "", html, flags=re.DOTALL)
    return html.replace(' href="/', f' href="{settings.BASE_URL}/').strip()


def page_described(matter: Matter, number: int) -> MyQuestions:
    form, application = matter.kind.pages[number - 1](matter=matter), matter.application
    return MyQuestions(
        application_id=application.public_id if application.pk else None,
        number=number,
        pages=len(matter.kind.pages),
        heading=form.heading,
        intro_html=fragment(form.intro_template, matter, {"form": form, **form.context()}),
        questions=[_question(field) for field in form],
    )


def _type_of(field: forms.Field) -> QuestionType:
    if field.widget.is_hidden:
        return "hidden"
    return next((name for kind, name in _TYPES if isinstance(field, kind)), "text")


def _question(bound: forms.BoundField) -> MyQuestion:
    field = bound.field
    choices = getattr(field, "choices", ())
    return MyQuestion(
        name=bound.name,
        type=_type_of(field),
        label=str(bound.label),
        help=str(bound.help_text),
        required=field.required,
        choices=[MyChoice(value=str(value), label=str(label)) for value, label in choices],
        max_length=getattr(field, "max_length", None),
        value=_value_of(bound),
    )


def _value_of(bound: forms.BoundField) -> Answer:
    value = bound.initial
    match _type_of(bound.field):
        case "boolean":
            return bool(value)
        case "several_of":
            return [str(one) for one in value or ()]
        case _ if value in (None, ""):
            return None
        case "integer":
            return int(value)
        case "date" | "amount":
            return str(value)
    return str(bound.field.prepare_value(value))


def answers_checked(matter: Matter, number: int, given: Mapping[str, Answer]) -> dict[str, Any]:
    """The page's answers as its form cleans them. Every fault is named at once."""
    page, posted = matter.kind.pages[number - 1], QueryDict(mutable=True)
    for name, answer in given.items():
        if answer is not None and answer is not False:
            posted.setlist(
                name, answer if isinstance(answer, list) else ["on" if answer is True else str(answer)]
            )
    asked, form = page(matter=matter).fields, page(posted, matter=matter)
    form.full_clean()
    faults = {name: [fault] for name, fault in _misfits(given, {**asked, **form.fields})}
    faults = {**{name: [str(one) for one in errors] for name, errors in form.errors.items()}, **faults}
    if not faults:
        return form.answers()
    # A form may ask one more thing once it has seen the rest, such as a tick for a doubtful bank.
    for name in form.fields.keys() - asked.keys() - given.keys() - faults.keys():
        faults[name] = [str(form[name].label)]
    raise invalid(
        (dotted("answers", "" if name == NON_FIELD_ERRORS else name), message)
        for name, messages in faults.items()
        for message in messages
    )


def _misfits(given: Mapping[str, Answer], fields: Mapping[str, forms.Field]) -> Iterator[tuple[str, str]]:
    """What a form would take in silence: a misspelt name, "no" as a tick, the last of a list."""
    for name, answer in given.items():
        if name not in fields:
            yield name[:100], "на этой странице нет такого вопроса"
        elif answer is None:
            continue
        elif _type_of(fields[name]) == "boolean":
            if not isinstance(answer, bool):
                yield name, "нужно true или false"
        elif _type_of(fields[name]) == "several_of":
            if not isinstance(answer, list):
                yield name, "нужен список строк"
        elif isinstance(answer, bool | list):
            yield name, "нужна строка"
