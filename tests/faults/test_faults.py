"""One installation meets every fault in turn. The first pass runs it on SQLite, the second on PostgreSQL."""

import signal
import threading
import time
from collections import Counter
from functools import partial
from itertools import cycle, islice
from statistics import median

import pytest
from django.urls import reverse

from tests.faults import invariants, planting
from tests.faults.journeys import Holder, together, working_day
from tests.faults.killing import AIMED, WAYS, Killer
from tests.faults.people import CLERK
from tests.faults.scale import IS_LONG, KILLS, SCALE
from tests.faults.visitors import Interrupted
from tests.support import photos
from tests.support.environment import ON_SERVERS
from tests.support.running import wait_until

pytestmark = pytest.mark.both_backends


def runs_on(*, sqlite, postgresql):
    """Each is "always", "long" for the long run only, or "never". Elsewhere the test is not collected."""

    def mark(test):
        test.__test__ = (postgresql if ON_SERVERS else sqlite) in ("always", IS_LONG and "long")
        return test

    return mark


def signed(cabinet, count=SCALE.signers):
    return together(*(Holder(cabinet, person).sign for person in cabinet.leavers(count)))


def new_payers(cabinet, clerk, count):
    payers = cabinet.new_people(count)
    clerk.import_contracts([payer.contract_to_pay() for payer in payers])
    return payers


def received_by(cabinet, address):
    return [one for one in cabinet.gateways.received if one.address == address and not one.code]


def spread(seconds):
    return {"median": round(median(seconds), 2), "longest": round(max(seconds), 2)}


@runs_on(sqlite="always", postgresql="long")
def test_a_crowd_signs_at_once(cabinet, clerk, conclude):
    holders = together(*(Holder(cabinet, person).draft for person in cabinet.leavers(SCALE.crowd)))
    codes_in_hand = threading.Barrier(len(holders), timeout=240)
    if SCALE.backlog:
        # The workers now write without a pause, and compete with the signers for SQLite's one lock.
        new_payers(cabinet, clerk, SCALE.backlog)
    together(*(partial(holder.sign, before_typing=codes_in_hand.wait) for holder in holders))
    backlog = cabinet.work_left().get("contracts", 0)

    attempts = [cabinet.ledger.filings[holder.person].attempts for holder in holders]
    assert {len(one) for one in attempts} == {1}
    conclude(
        seconds_to_file=spread([(ended - sent).total_seconds() for [(sent, ended)] in attempts]),
        seconds_for_any_page=spread([seconds for holder in holders for seconds in holder.seconds]),
        backlog_left=backlog,
    )


@runs_on(sqlite="never", postgresql="always")
def test_two_beats_and_four_workers_send_one_of_each_notice(cabinet, clerk, conclude):
    working_day(cabinet, clerk, signers=SCALE.signers, payers=cabinet.payers)
    notices = partial(filter, lambda one: not one.code)
    figures = conclude()
    print(
        {
            "sent by each worker": list(
                Counter(one.sender for one in notices(cabinet.gateways.received)).values()
            )
        }
    )
    assert figures["repeated_messages"] == 0
    assert [part.status for part in cabinet.parts.values()] == [None] * 7


@runs_on(sqlite="long", postgresql="always")
def test_kills_lose_and_double_nothing(cabinet, clerk, chance, conclude):
    plan = list(islice(cycle(WAYS), KILLS)) if IS_LONG else [*AIMED, ("whole", "beat"), ("whole", "web")]
    chance.shuffle(plan)
    killer, imports = Killer(cabinet, chance), cycle(["after", "before"])
    with killer.following(plan):
        while plan:
            if IS_LONG or not killer.done:
                cabinet.control("trap-import_contracts", f"{next(imports)} 0")
                together(
                    lambda: clerk.take_premiums(new_payers(cabinet, clerk, SCALE.imported)),
                    partial(working_day, cabinet, clerk, signers=SCALE.signers),
                )
            else:
                working_day(cabinet, clerk, signers=1)
    kills = Counter(" ".join(step) for step in killer.done) + Counter(
        imports=cabinet.death_count("import_contracts")
    )

    cabinet.catch_up("messages")
    figures = conclude(
        may_get=["no answer"], kills=dict(kills), seconds_to_receipt=spread(receipt_delays(cabinet))
    )
    assert kills["imports"]
    assert figures["repeated_messages"] >= kills["at_gateway"] > 0


def receipt_delays(cabinet):
    """From each signature until the first message to that person, by the real clock."""
    return [
        max(0, min(one.at for one in received_by(cabinet, person.phone)) - filing.typed_at)
        for person, filing in cabinet.ledger.filings.items()
    ]


@runs_on(sqlite="never", postgresql="always")
def test_redis_goes_down_and_comes_back_empty(cabinet, clerk, chance, conclude):
    cabinet.redis.stop()
    try:
        holders = signed(cabinet)
        clerk.approve(holders[0])
        clerk.pay_out()
        assert cabinet.work_left()["PDFs"] >= len(holders)
        assert not received_by(cabinet, holders[0].person.phone)
        time.sleep(60 if IS_LONG else 0)
    finally:
        cabinet.redis.start()
    back_at = time.monotonic()
    # Nothing is killed: this only starts a worker again, should its watchdog end it.
    with Killer(cabinet, chance).following([]):
        cabinet.catch_up()
    conclude(
        seconds_to_catch_up=round(time.monotonic() - back_at),
        workers_restarted=cabinet.output.count("takes no calls"),
        seconds_for_any_page=spread([seconds for holder in holders for seconds in holder.seconds]),
    )


@runs_on(sqlite="never", postgresql="always")
def test_postgresql_restarts_under_load(cabinet, clerk, chance, conclude):
    ours, database = cabinet.processes().keys(), cabinet.postgresql
    for stop_signal in islice(cycle([signal.SIGQUIT, signal.SIGINT]), SCALE.database_restarts):
        stopped = threading.Event()

        def stop_once(message, stop_signal=stop_signal, stopped=stopped):
            """At the worst moment: a gateway has a message, and we cannot write that down."""
            cabinet.gateways.before_answer = lambda message: None
            database.stop(stop_signal)
            stopped.set()

        def restart(stopped=stopped):
            assert stopped.wait(120)
            try:
                with pytest.raises(Interrupted, match="503"):
                    clerk.open(reverse("admin:index"))
                time.sleep(chance.choice([1, 5, 45]) if IS_LONG else 1)
            finally:
                database.start().wait_ready()

        clerk.visit(reverse("admin:index"))
        cabinet.gateways.before_answer = stop_once
        together(restart, partial(working_day, cabinet, clerk, signers=SCALE.signers))
        cabinet.catch_up()

    assert conclude(may_get=[503], with_chain=True)["repeated_messages"] == 0
    assert ours <= cabinet.processes().keys()


@runs_on(sqlite="always", postgresql="long")
@pytest.mark.parametrize("hanging", ["sms", "email"] if IS_LONG else ["sms"])
def test_a_gateway_hangs(cabinet, clerk, conclude, hanging):
    holders = [Holder(cabinet, person).draft() for person in cabinet.leavers(SCALE.signers * 2)]
    signers, askers = holders[::2], holders[1::2]
    clerk.visit(reverse("admin:index"))
    codes_in_hand = threading.Barrier(len(signers), action=lambda: cabinet.gateways.hanging.add(hanging))
    page_seconds = []
    try:
        together(*(partial(holder.sign, before_typing=codes_in_hand.wait) for holder in signers))
        signed_at = time.time()
        for holder in askers:
            holder.code_ask(holder.open(holder.page("sign")))
            page_seconds.append(holder.seconds[-1])
        by_the_other = [one.person.email if hanging == "sms" else one.person.phone for one in signers]
        wait_until(
            lambda: all(received_by(cabinet, address) for address in by_the_other), "the other channel"
        )
        cabinet.catch_up("PDFs")
        the_rest_took = time.time() - signed_at
        wait_until(lambda: f"silent:{hanging}" in clerk.tasks(), "staff to be told", pause=1)
        cabinet.pass_time(minutes=2)
    finally:
        cabinet.gateways.hanging.clear()

    conclude(seconds_to_ask_for_a_code=spread(page_seconds), seconds_for_the_rest=round(the_rest_took))
    assert f"silent:{hanging}" not in clerk.tasks()


@runs_on(sqlite="always", postgresql="long")
def test_the_seal_fails(cabinet, clerk, conclude):
    key = cabinet.data_folder / "keys" / "seal.pem"
    if not key.exists():
        signed(cabinet, 1)
        cabinet.catch_up()
    good = key.read_bytes()
    key.write_bytes(good[:100])
    try:
        [holder] = signed(cabinet, 1)
        cabinet.catch_up("messages")
        for tries in (1, 2, 3):
            failed = f"SELECT 1 FROM signing_pdforder WHERE tries >= {tries} AND last_error <> ''"
            wait_until(partial(cabinet.rows, failed), "the PDF to fail")
            cabinet.pass_time(minutes=1)
        wait_until(lambda: any(key.startswith("pdf:") for key in clerk.tasks()), "staff to be told", pause=1)
        clerk.approve(holder)
        clerk.pay_out()
        cabinet.catch_up("messages")
    finally:
        key.write_bytes(good)
    cabinet.pass_time(minutes=10)

    conclude()
    assert not any(key.startswith("pdf:") for key in clerk.tasks())


@runs_on(sqlite="long", postgresql="always")
def test_one_contract_makes_the_engine_raise(cabinet, clerk, conclude):
    payers = cabinet.new_people(SCALE.imported)
    holder = Holder(cabinet, *cabinet.leavers(1)).draft()
    poisons = [cabinet.control(f"poison-{payers[0].login}")]
    clerk.import_contracts([payer.contract_to_pay() for payer in payers])
    holder.sign(before_typing=lambda: poisons.append(cabinet.control(f"poison-{holder.person.login}")))
    clerk.take_premiums(payers)

    wait_until(lambda: all(received_by(cabinet, payer.phone) for payer in payers[1:]), "the others' receipts")
    cabinet.catch_up("messages", "PDFs")
    assert received_by(cabinet, holder.person.phone)
    wait_until(lambda: sum(key.startswith("engine:") for key in clerk.tasks()) == 2, "two tasks", pause=1)
    assert "из-за сбоя" in holder.open(reverse("cabinet:home")).text
    for model, person in [("contracts_contract", payers[0]), ("applications_application", holder.person)]:
        [pk] = clerk.open(f"{reverse(f'admin:{model}_changelist')}?q={person.login}").row_ids(model)
        clerk.open(reverse(f"admin:{model}_change", args=[pk]))
    for poison in poisons:
        poison.unlink()
    cabinet.pass_time(minutes=11)
    clerk.approve(holder)
    clerk.pay_out()

    conclude()
    assert not any(key.startswith("engine:") for key in clerk.tasks())


@runs_on(sqlite="always", postgresql="long")
def test_the_disk_is_full(cabinet, clerk, conclude):
    uploader, signer = (Holder(cabinet, person).draft() for person in cabinet.leavers(2))
    photo = photos.noisy_jpeg(0.3)
    page, code = signer.code_after(partial(signer.code_ask, signer.open(signer.page("sign"))))
    cabinet.catch_up()

    with cabinet.disk.full(cabinet.processes):
        answer, accepted = uploader.attach(photo)
        assert not accepted
        assert "на нашей стороне" in answer.text
        if ON_SERVERS:
            # The database has a disk of its own.
            assert signer.code_type(page, code).path == signer.page("detail")
            failed = "SELECT 1 FROM signing_pdforder WHERE last_error <> ''"
            wait_until(partial(cabinet.rows, failed), "the PDF to fail")
        else:
            wait_until(partial(write_is_refused, uploader), "SQLite's own files to fill up", pause=0)
            with pytest.raises(Interrupted, match="503"):
                signer.code_type(page, code)
        assert not list(cabinet.data_folder.rglob("*.part"))

    signer.sign()
    assert uploader.attach(photo)[1]
    uploader.sign()
    cabinet.catch_up("messages")
    cabinet.pass_time(minutes=2)
    conclude(may_get=[503], disk=cabinet.disk.name)


def write_is_refused(holder):
    return holder.ask(holder.page("papers"), {"note": str(time.time()) * 50}).status == 503


@runs_on(sqlite="always", postgresql="never")
def test_the_checker_notices_each_kind_of_loss_and_double(cabinet, clerk, conclude):
    working_day(cabinet, clerk, signers=1, payers=cabinet.payers[:2])
    conclude()
    for name, (plant, answer) in planting.PLANTS.items():
        with planting.copy_with(plant, cabinet) as spoilt:
            assert answer in "\n".join(invariants.violations(spoilt, with_chain="chain" in name)), name
    with planting.copy_with("", cabinet) as unspoilt:
        assert invariants.violations(unspoilt, with_chain=IS_LONG) == []


@runs_on(sqlite="always", postgresql="long")
def test_a_week_of_downtime(cabinet, clerk, conclude):
    undecided = sum(not filing.is_approved for filing in cabinet.ledger.filings.values())
    if undecided < 8:
        signed(cabinet, 8 - undecided)
    cabinet.catch_up()
    for part in cabinet.parts.values():
        part.stop()
    # The last thing before the outage: two reminders are queued, and nobody is left to send them.
    cabinet.set_clock("2025-05-12 10:00")
    falls_behind, runs_out = cabinet.new_people(2)
    clerk.import_contracts([falls_behind.contract_to_pay("05-15"), runs_out.contract_to_pay("04-14")])
    assert cabinet.work_left()["messages"] == 4
    before = len(cabinet.gateways.received)

    cabinet.set_clock("2025-05-19 10:00")
    cabinet.start()
    unescalated = "side = 'insurer' AND closed_at IS NULL AND due_on < '2025-05-19' AND escalated_at IS NULL"
    wait_until(
        lambda: not cabinet.rows(f"SELECT 1 FROM deadlines_deadline WHERE {unescalated}"), "escalations"
    )
    cabinet.catch_up()

    states = dict(cabinet.rows("SELECT number, state FROM contracts_contract"))
    assert (states[falls_behind.login], states[runs_out.login]) == ("in_grace", "paid_up")
    assert kinds_for(cabinet, falls_behind) == {"premium.due_soon": False, "premium.overdue": True}
    assert kinds_for(cabinet, runs_out) == {"premium.grace_ending": False, "contract.paid_up": True}
    # Downtime stops no clock: ten working days from 28 April end on 16 May.
    missed = cabinet.column("SELECT due_on FROM deadlines_deadline WHERE escalated_at IS NOT NULL")
    assert list(map(str, missed)) == ["2025-05-16"] * max(undecided, 8)
    texts = Counter(one.address for one in cabinet.gateways.received[before:] if one.address[0] == "+")
    # Three and a summary; two workers may each write a third.
    assert 4 <= sum(one.address == CLERK.email for one in cabinet.gateways.received[before:]) <= 5
    assert set(texts.values()) == {1}
    conclude(deadlines_missed=len(missed), customers_told=len(texts), with_chain=True)


def kinds_for(cabinet, person):
    """Whether each kind of notice went to their phone."""
    query = (
        "SELECT kind, sent_at IS NOT NULL FROM notices_delivery "
        f"JOIN notices_notice AS notice ON notice.id = notice_id WHERE address = '{person.phone}'"
    )
    return {kind: bool(went) for kind, went in cabinet.rows(query)}
