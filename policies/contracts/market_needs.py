"""Which contracts to look at again when market data or the calendar changes."""

from collections.abc import Collection
from datetime import datetime

from policies.contracts.index import Watch, contracts_mark_due
from policies.contracts.models import Contract, MarketNeed
from policies.contracts.selectors import Holding
from policies.market.feeds import rate_feeds_ensure
from policies.rules import engine
from policies.rules.answers import Status


def watch_market_needs(holding: Holding, status: Status, now: datetime) -> Watch:
    record = holding.record
    needs = engine.market_needs(record, holding.policy.programme)
    rows = [
        MarketNeed(contract=holding.contract, name=name) for name in sorted(needs.assets | needs.currencies)
    ]
    MarketNeed.objects.bulk_create(rows, ignore_conflicts=True)
    rate_feeds_ensure(sorted(needs.currencies), since=min(record.concluded, record.starts), now=now)
    return Watch()


def dependents_mark_due(names: Collection[str], now: datetime) -> None:
    needs = MarketNeed.objects.filter(name__in=names)
    contracts_mark_due(Contract.objects.filter(pk__in=needs.values("contract")), now=now)


def all_mark_due(now: datetime) -> None:
    contracts_mark_due(Contract.objects.all(), now=now)
