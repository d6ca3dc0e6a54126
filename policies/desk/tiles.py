"""The counts on the home page. Each is counted by the very list that it leads to, so the two cannot differ."""

from copy import copy
from dataclasses import dataclass
from typing import Any

from django.contrib import admin
from django.db.models import Model
from django.http import HttpRequest, QueryDict

from policies.applications.models import Application
from policies.billing.models import Payout, StatementLine
from policies.care.models import Question
from policies.contracts.models import ProgrammeChange
from portal.core.admin_pages import list_url
from portal.deadlines.models import Deadline, StaffTask
from portal.documents.models import Quarantine


@dataclass(frozen=True)
class Tile:
    label: str
    model: type[Model]
    query: str = ""
    # Besides the right to see the list, one of these is needed. An overseer is one who reads the log.
    permissions: tuple[str, ...] = ()
    alarming: bool = False
    only_if_any: bool = False


@dataclass(frozen=True)
class Counted:
    tile: Tile
    count: int
    has_more: bool
    url: str


_DECIDE, _ANSWER, _OVERSEE = "applications.decide_application", "care.answer_question", "audit.view_entry"
_TILES = {
    "Сроки": [
        Tile("Пропущенные сроки", Deadline, "urgency=missed&department=mine", alarming=True),
        Tile("Срок сегодня", Deadline, "urgency=today&department=mine", alarming=True),
        Tile("Ближайшие 3 рабочих дня", Deadline, "urgency=soon&department=mine"),
    ],
    "Моя работа": [
        Tile("Мои заявления", Application, "whose=mine", (_DECIDE,)),
        Tile("Мои вопросы", Question, "whose=mine", (_ANSWER,)),
        Tile("Мои задачи", StaffTask, "whose=mine", ("deadlines.close_stafftask",)),
    ],
    "Ждёт разбора": [
        Tile(
            "Заявления, которые никто не взял",
            Application,
            "whose=nobody&department=mine",
            (_DECIDE, _OVERSEE),
        ),
        Tile("Вопросы без ответа", Question),
        Tile("Открытые задачи", StaffTask, "department=mine"),
        Tile(
            "Недоставленные уведомления",
            StaffTask,
            "topic=undelivered",
            ("accounts.restore_access", _OVERSEE),
            alarming=True,
        ),
        Tile("Неразобранные поступления", StatementLine, alarming=True),
        Tile("К выплате", Payout, "", ("billing.send_payout", _OVERSEE)),
        Tile("Изменённые программы", ProgrammeChange, alarming=True, only_if_any=True),
        Tile("Файлы ждут антивируса", Quarantine, "why=unscanned", alarming=True, only_if_any=True),
    ],
}


def tiles_for(request: HttpRequest) -> dict[str, list[Counted]]:
    groups = {
        title: [one for tile in tiles if (one := _counted(request, tile))] for title, tiles in _TILES.items()
    }
    return {title: tiles for title, tiles in groups.items() if tiles}


def _counted(request: HttpRequest, tile: Tile) -> Counted | None:
    page = admin.site.get_model_admin(tile.model)
    is_theirs = not tile.permissions or any(map(request.user.has_perm, tile.permissions))
    if not (is_theirs and page.has_view_permission(request)):
        return None
    as_list: Any = copy(request)
    as_list.GET = QueryDict(tile.query)
    pages: Any = page.get_changelist_instance(as_list).paginator
    url = f"{list_url(tile.model)}?{tile.query}".rstrip("?")
    return Counted(tile, pages.count, pages.has_more, url) if pages.count or not tile.only_if_any else None
