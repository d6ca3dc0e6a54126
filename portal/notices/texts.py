"""The wording of notices: each kind's own, or what staff have written in its place."""

import logging
from collections.abc import Mapping
from datetime import datetime
from string import Template

from django.conf import settings
from django.db import transaction
from django.db.models import Model

from portal.audit.services import audit_record
from portal.core.errors import Refusal
from portal.core.prepared import Prepared
from portal.notices.kinds import NoticeKind, all_notice_kinds, kind_named
from portal.notices.models import NoticeText
from portal.notices.segments import MAX_SEGMENTS, count_segments

logger = logging.getLogger(__name__)

PARTS = ("title", "body", "sms")
_edited_text = Prepared(lambda kind: NoticeText.objects.filter(kind=kind))
_EXAMPLES = {
    "contract": "НС-0012345",
    "number": "2025-000123",
    "amount": "12 500,00 ₽",
    "account": "4312",
    "application": "Заявление об отказе от договора",
    "received": "28.04.2025 в 14:05 МСК",
    **dict.fromkeys(("due", "since", "paid_on", "grace_ends", "day", "due_on"), "15 сентября 2025 г."),
    **dict.fromkeys(("last_day", "needed_by", "opens", "sign_by"), "15 сентября 2025 г."),
    **dict.fromkeys(("due_short", "grace_ends_short", "last_day_short"), "15.09.2025"),
    "address": "https://cabinet.example/activate/",
    "balance": "Задолженности нет.",
    "cause": "Взнос не поступил в срок.",
    "change": "изменён пароль",
    "clause": "п. 10.5",
    "colleague": "Иванова Ольга",
    "consequence": "Иначе договор прекратится.",
    "cover": "Дожитие: 150 000,00 ₽",
    "deadline": "Наш срок — 15.09.2025.",
    "news": "Взято в работу",
    "news_inline": "взято в работу",
    "of_contract": " по договору № НС-0012345",
    "of_contract_short": " по договору НС-0012345",
    "pause": "Пока реквизитов нет, срок выплаты не идёт.",
    "saving": "Ответ может уменьшить налог.",
    "subject": "Заявление № 2025-000123",
    "tax": "1 625,00 ₽",
    "title": "Дополнительное соглашение",
    "trouble": "истекает срок",
    "until": " по 15 сентября 2025 г.",
    "year": "2024",
}


def _insurer_places() -> dict[str, str]:
    return {"insurer": settings.INSURER["short_name"], "insurer_phone": settings.INSURER["phone"]}


def places_in(text: str) -> list[str]:
    return Template(text).get_identifiers()


def default_wording(kind: NoticeKind) -> dict[str, str]:
    return {part: getattr(kind, part) for part in PARTS}


def current_wording(row: NoticeText) -> dict[str, str]:
    return {part: getattr(row, part) or text for part, text in default_wording(kind_named(row.kind)).items()}


def examples(kind: NoticeKind) -> dict[str, str]:
    """Every place that the kind's texts may use, with an invented value: a preview shows nobody's data."""
    own = places_in("\n".join(default_wording(kind).values()))
    return {**{name: _EXAMPLES.get(name, f"«{name}»") for name in own}, **_insurer_places()}


def preview(kind: NoticeKind, wording: Mapping[str, str]) -> dict[str, str]:
    return {part: Template(text).safe_substitute(examples(kind)).strip() for part, text in wording.items()}


def fill(kind: NoticeKind, part: str, text: str, values: Mapping[str, str]) -> str:
    """Raises a Refusal that says what is wrong with `text`."""
    allowed = examples(kind).keys() & values.keys()
    if unknown := [name for name in places_in(text) if name not in allowed]:
        offered = ", ".join(f"${name}" for name in sorted(allowed))
        raise Refusal(f"В этом уведомлении нет подстановки ${unknown[0]}. Есть: {offered}.", field=part)
    for match in Template.pattern.finditer(text):
        if match["invalid"] is not None:
            raise Refusal(
                f"Непонятная запись «{text[match.start() :][:20]}». После знака $ должно стоять имя "
                "подстановки латиницей; сам знак доллара пишется как $$.",
                field=part,
            )
    filled = Template(text).substitute(values).strip()
    if not filled:
        raise Refusal("Текст не может быть пустым.", field=part)
    if part == "sms" and (count := count_segments(filled)) > MAX_SEGMENTS:
        raise Refusal(f"Получается {count} СМС, а шлюз принимает не больше {MAX_SEGMENTS}.", field=part)
    return filled


def wording_check(kind: NoticeKind, part: str, text: str) -> None:
    fill(kind, part, text, examples(kind))


def notice_texts(kind: NoticeKind, values: Mapping[str, str]) -> dict[str, str]:
    """The title, body and SMS. Where staff's wording does not fit these values, the kind's own is used."""
    places = {**_insurer_places(), **values}
    texts = {part: Template(text).substitute(places).strip() for part, text in default_wording(kind).items()}
    edited = next(iter(_edited_text(kind.name)), None)
    for part in PARTS:
        if text := getattr(edited, part, ""):
            try:
                texts[part] = fill(kind, part, text, places)
            except Refusal as refusal:
                logger.error("The edited %s of %s was not used: %s", part, kind.name, refusal.message)
    return texts


def notice_texts_list() -> None:
    """Gives every kind a row to edit."""
    listed = set(NoticeText.objects.values_list("kind", flat=True))
    missing = [NoticeText(kind=kind.name) for kind in all_notice_kinds() if kind.name not in listed]
    NoticeText.objects.bulk_create(missing, ignore_conflicts=True)


@transaction.atomic
def notice_text_edit(*, kind: NoticeKind, wording: Mapping[str, str], actor: Model, now: datetime) -> None:
    """A part that equals the kind's own is not kept, so it goes on following the product's updates."""
    NoticeText.objects.get_or_create(kind=kind.name)
    row = NoticeText.objects.select_for_update().get(kind=kind.name)
    before = current_wording(row)
    for part, default in default_wording(kind).items():
        if text := "" if wording[part] == default else wording[part]:
            wording_check(kind, part, text)
        setattr(row, part, text)
    is_edited = any(getattr(row, part) for part in PARTS)
    row.edited_at = now if is_edited else None
    row.save()
    if (after := current_wording(row)) != before:
        action = "notice_text.edited" if is_edited else "notice_text.reset"
        audit_record(action, subject=row, actor=actor, at=now, kind=kind.name, before=before, after=after)
