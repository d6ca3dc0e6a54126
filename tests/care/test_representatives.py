import pytest
from django.urls import reverse

from policies.care.companies import representative_revoke
from policies.care.models import Representative
from portal.signing.models import Document
from tests.care.stories import at_the_door
from tests.claims.stories import INJURY, VERA, claimed, on_boris, settlement
from tests.support.cast import activate
from tests.support.journeys import act, action_page, approve, text_of

COMPANY = {"name": "ООО «Ромашка»", "company": True, "phone": "+79005550199"}
PAGE, CHANGES = "/company/", "/company/changes/"


@pytest.fixture
def group(db, clock):
    return on_boris(holder=COMPANY)


@pytest.fixture
def vera(group, contract, clerk):
    guest, request = at_the_door("representative", {"company": "Ромашка", "position": "Кадры"}, who=VERA)
    assert guest.get(PAGE).status_code == 404
    assert "не организация" in settlement(clerk, request, number=contract.number, until="30.04.2025").obstacle
    approve(clerk, request, number=group.number, until="30.04.2025")
    return guest


def test_a_representative_sees_members_and_premiums_but_no_claim(vera, group, anna):
    claim = claimed(activate(group.insured, "boris"), group, INJURY)
    shown = text_of(vera.get(PAGE))
    assert "Семёнов Борис Ильич" in shown and "80 000,00 ₽" in shown and "17 марта 2026" in shown
    assert "Ёлкина Анна" not in shown and claim.number not in shown
    for closed in (claim.get_absolute_url(), group.get_absolute_url()):
        assert vera.get(closed).status_code == 404
    assert vera.post(reverse("care:bundle", args=[group.public_id])).status_code == 404
    assert anna.get(PAGE, {"for": Representative.objects.get().public_id}).status_code == 404


def test_access_ends_after_its_last_day_or_when_staff_close_it(vera, clerk, clock):
    clock("2025-05-01 00:00")
    assert vera.get(PAGE).status_code == vera.get(CHANGES).status_code == 404
    clock("2025-04-30 23:59")
    assert vera.get(PAGE).status_code == 200
    act(clerk, Representative.objects.get(), "revoke", reason="Уволилась")
    assert vera.get(PAGE).status_code == 404


def test_a_list_of_changes_is_a_form_to_print_and_changes_nothing(vera, group, contract):
    def send(**fields):
        return vera.post(CHANGES, {"since": "01.06.2025", **fields})

    assert "кого включить" in text_of(send())
    faults = (
        send(joiners="Орлов Ян\n\nОрлова Ия 31.02.1990", leavers=contract.public_id).context["form"].errors
    )
    assert [fault[:8] for fault in faults["joiners"]] == ["Строка 1", "Строка 3"] and "leavers" in faults

    events = group.events.count()
    send(joiners="Орлов  Ян\t1.2.1990\r\nОрлова Ия; 1991-03-04;", leavers=group.public_id)
    form = Document.objects.get(subject_type="care.representative")
    shown = text_of(vera.get(PAGE, {"list": form.public_id}))
    assert "Орлов Ян, дата рождения 01.02.1990" in shown and "Орлова Ия, дата рождения 04.03.1991" in shown
    assert "Семёнов Борис Ильич, договор № НСЖ-1" in shown and group.events.count() == events


@pytest.mark.embedded_only
def test_a_made_up_grant_or_list_is_missing_and_a_joiner_is_real_and_named_once(vera):
    assert {vera.get(PAGE, {name: "other"}).status_code for name in ("for", "list")} == {404}
    joiners = "Орлов Ян 01.02.1990\nорлов ян 1.2.1990\nОрлова Ия 29.04.2025"
    assert vera.post(CHANGES, {"since": "01.06.2025", "joiners": joiners}).context["form"].errors[
        "joiners"
    ] == [
        "Строка 2. Этот человек уже есть выше",
        "Строка 3. Дата рождения ещё не наступила",
    ]


@pytest.mark.embedded_only
def test_access_that_has_ended_keeps_the_time_of_its_end(vera, clerk, clock):
    granted = Representative.objects.get()
    representative_revoke(representative=granted, reason="Поздно", actor=clerk.user, now=clock("2025-06-01"))
    assert Representative.objects.get().closed_at == granted.closed_at


@pytest.mark.embedded_only
def test_a_grant_needs_one_contract_and_a_day_to_come(group, clerk):
    _, request = at_the_door("representative", {"company": "Ромашка", "position": "Кадры"}, who=VERA)
    assert "Укажите договор и срок" in text_of(clerk.get(action_page(request, "approve")))
    past = {"number": group.number, "until": "27.04.2025", "preview": ""}
    assert "не раньше сегодняшнего" in text_of(clerk.post(action_page(request, "approve"), past))
    on_boris(holder=COMPANY, number="НСЖ/1")
    assert "Введите номер точно" in settlement(clerk, request, number="нсж 1", until="30.04.2025").obstacle
