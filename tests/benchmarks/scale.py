"""Holders' pages, the staff's queue and search with 1,000,000 contracts, against the same with 10,000.

Each database has a web process, and every request goes to both in turn. Of the four groups' ratios at
p95, the worst counts. Then EXPLAIN shows whether any job, list, search or sign-in scans a large table.
"""

from collections import defaultdict
from random import Random
from urllib.parse import urlencode

from tests.benchmarks.harness import conclude, holds, percentile, size, spread
from tests.benchmarks.rig.plans import scans_noted
from tests.benchmarks.rig.site import peak_megabytes, running_site
from tests.benchmarks.rig.visitors import Line, Visitor, holder_of, spread_contracts

chance = Random(1)
SMALL = 10_000
HOLDERS, WARMING_UP = 300, 20
QUEUE, CONTRACTS = "/admin/applications/application/", "/admin/contracts/contract/"
BOX = "/admin/search/"
# These show totals over the whole portfolio, and so must read it.
TOTALS = ("/admin/contracts/edition/", "/admin/portfolio/campaign/")


def chief():
    from django.utils import timezone

    from portal.accounts.models import User
    from portal.accounts.roles import Role
    from portal.accounts.services import staff_create

    known = User.objects.filter(username="bench-chief").first()
    return known or staff_create(login="bench-chief", password=None, roles=list(Role), now=timezone.now())


def searches(contract):
    holder = contract.holder
    return {
        "number": contract.number,
        "phone": f"8{holder.phone[2:]}",
        "full name": holder.name,
        "surname": holder.name.split()[0],
        "end of a phone": holder.phone[-7:],
    }


def requests(contracts):
    """Each is a group, a kind, a visitor, a path and a text to type or that the page must have."""
    staff = Visitor(chief())
    for turn, contract in enumerate(spread_contracts(HOLDERS + WARMING_UP, size=contracts)):
        holder = holder_of(contract)
        yield "Holders' pages", "home", holder, "/", contract.number
        yield "Holders' pages", "contract", holder, contract.get_absolute_url(), contract.number
        yield "Holders' pages", "messages", holder, "/notices/", "Сообщения"
        lists = {"desk": "/admin/", "queue": QUEUE, "unassigned": f"{QUEUE}?whose=nobody"}
        kind, path = list(lists.items())[turn % len(lists)]
        yield "The staff's queue", kind, staff, path, "аявлени"
        kind, typed = list(searches(contract).items())[turn % 5]
        for path in (CONTRACTS, QUEUE):
            found = contract.number if path == CONTRACTS and kind != "surname" else ""
            yield "Search", kind, staff, f"{path}?{urlencode({'q': typed})}", found
        yield "The search box", kind, staff, BOX, typed


def seconds_for(line, visitor, path, text):
    taken = []
    if path == BOX:
        # A single match leads on to its own page, which is not the search's work.
        line.ask(
            visitor, line.ask(visitor, path, {"typed": text}, seconds=taken), may_lead_on=True, seconds=taken
        )
    else:
        assert text in line.ask(visitor, path, seconds=taken), path
    return sum(taken)


def scans_in(contracts):
    from django.contrib import admin
    from django.test import Client
    from django.urls import reverse
    from django.utils import timezone

    from claims.matching import candidates
    from policies.contracts.selectors import activation_candidate
    from portal.core.jobs import all_jobs
    from tests.support.cast import Browser

    found, staff, contract = [], Browser(chief()), spread_contracts(1, size=contracts)[0]
    for job in all_jobs():
        with scans_noted(f"The job {job.name}", found):
            job.run(timezone.now())
    pages = ["/healthz", "/admin/"]
    for model, model_admin in admin.site._registry.items():
        path = reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_changelist")
        if path in TOTALS:
            continue
        typed = [*searches(contract).values(), contract.holder.name[1:-3], contract.holder.email]
        pages += [path, *(f"{path}?{urlencode({'q': one})}" for one in typed if model_admin.search_fields)]
        pages += [f"{path}?shown={shown}" for shown in ("closed", "all")]
    for path in pages:
        with scans_noted(path, found):
            assert staff.get(path, headers={"Host": "localhost"}).status_code in (200, 302), path
    for typed in searches(contract).values():
        with scans_noted(f"The search box, for {typed}", found):
            assert (
                staff.post(BOX, {"typed": typed}, follow=True, headers={"Host": "localhost"}).status_code
                == 200
            )
    with scans_noted("Signing in, activation and a report of death", found):
        form = {"login": contract.holder.external_id, "password": "not this one"}
        page = Client().post(reverse("accounts:sign_in"), form, headers={"Host": "localhost"})
        assert "не подошли" in page.content.decode()
        assert activation_candidate(contract.number, contract.holder.born)
        assert candidates({"deceased": contract.holder.name, "deceased_born": contract.holder.born})
    print(f"EXPLAIN read {len(found)} queries")
    return sum(found)


if __name__ == "__main__":
    large, lines, sides, seconds = size(1_000_000), [], [], defaultdict(lambda: ([], []))
    with running_site() as site:
        from django.utils import timezone

        from portal.core.jobs import job_named

        for contracts in (SMALL, large):
            site.portfolio(contracts, disposable=contracts == SMALL)
            job_named("charts").run(timezone.now())
            port, server = site.web()
            lines.append(Line(port))
            sides.append(list(requests(contracts)))
        for position, pair in enumerate(zip(*sides, strict=True)):
            for side in (0, 1) if chance.random() < 0.5 else (1, 0):
                group, kind, *request = pair[side]
                taken = seconds_for(lines[side], *request)
                if position >= WARMING_UP * 7:
                    seconds[group, ""][side].append(taken)
                    seconds[group, kind][side].append(taken)
        for (group, kind), (few, many) in sorted(seconds.items()):
            print(f"{'    ' + kind if kind else group}: {spread(many)}; with {SMALL:,}: {spread(few)}")
        is_small = holds("The web process", peak_megabytes(server), at_most=150, unit=" MB")
        is_indexed = holds("Queries that scan a large table", scans_in(large), at_most=0)
    groups = [[percentile(side, 95) for side in both] for (_, kind), both in seconds.items() if not kind]
    baseline, ours = max(groups, key=lambda pair: pair[1] / pair[0])
    conclude(
        "scale", ours=ours, baseline=baseline, unit="ms", at_most=1.3, bounds_hold=is_small and is_indexed
    )
