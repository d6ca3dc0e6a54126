"""Prices, rates, the key rate, and how far the payments are known."""

import datetime as dt
import re
from typing import Annotated, Literal

from pydantic import Field
from rest_framework.request import Request

from policies.api.frame import limits
from policies.api.frame.keys import KeyView
from policies.api.frame.operations import Operation
from policies.api.frame.problems import invalid
from policies.api.frame.shapes import Input, Output, with_example
from policies.api.models import Scope
from policies.contracts.models import PaymentFeed
from policies.contracts.services import payment_feed_set
from policies.market import services
from policies.market.models import Kind
from policies.market.reading.batch import Batch
from policies.market.reading.key_rate import checked_percent
from policies.market.reading.prices import checked_prices
from policies.market.series import Span
from policies.rules.record import Code
from policies.rules.values import Day, Number
from portal.basics.dates import DAY, moscow_date


class DatedValue(Input):
    date: Day
    value: Annotated[Number, Field(gt=0)]


class CompletePeriod(Input):
    first: Day
    last: Day


class MarketSeries(Input):
    kind: Literal["prices", "highs", "lows", "dividends", "rates"]
    name: Code
    """An asset exactly as contracts name it; for `rates`, a currency, in roubles per one unit."""
    values: Annotated[list[DatedValue], Field(min_length=1, max_length=20_000)]
    complete: CompletePeriod | None = None
    """Your word that these days had no other values. Without it, a skipped working day is "not known yet"."""


class MarketData(Input):
    model_config = with_example(
        {"series": [{"kind": "rates", "name": "USD", "values": [{"date": "2025-04-17", "value": "82.59"}]}]}
    )

    series: Annotated[list[MarketSeries], Field(min_length=1, max_length=200)]


class KeyRateData(Input):
    model_config = with_example({"changes": [], "known_through": "2025-04-17"})

    changes: Annotated[list[DatedValue], Field(max_length=5000)]
    """Per cent a year, each from its date."""
    known_through: Day
    """There were no other changes up to this day."""


class MarketReport(Output):
    added: int
    corrected: int
    unchanged: int

    @classmethod
    def of(cls, outcome: services.Outcome) -> "MarketReport":
        return cls(added=outcome.added, corrected=len(outcome.corrected), unchanged=outcome.unchanged)


def _batch_of(series: MarketSeries, *, place: str, today: dt.date) -> Batch:
    batch, faults = Batch(Kind(series.kind), series.name), []
    # Tomorrow's rate is set today.
    last_day = today + DAY if batch.kind == Kind.RATE else today
    if batch.kind == Kind.RATE and not re.fullmatch("[A-Z]{3}", series.name):
        faults.append((f"{place}.name", "код валюты — три заглавные латинские буквы, например USD"))
    for position, one in enumerate(series.values):
        try:
            checked_prices({batch.kind: one.value}, one.date, last_day)
            batch.add(one.date, one.value)
        except ValueError as error:
            faults.append((f"{place}.values.{position}.date", str(error)))
    if period := series.complete:
        batch.complete.append(Span(period.first, period.last))
        if not period.first <= period.last <= last_day:
            faults.append((f"{place}.complete", "нужны наступившие дни, первый не позже последнего"))
    if faults:
        raise invalid(faults)
    return batch


class Series(KeyView):
    tag = "System: market"

    @Operation(
        "load_market_series",
        "Load prices and exchange rates",
        body=MarketData,
        answer=MarketReport,
        scope=Scope.MARKET_WRITE,
        body_bytes=limits.BULK_BODY_BYTES,
    )
    def post(self, request: Request, body: MarketData) -> MarketReport:
        """All or nothing. A new value for a day replaces the old, and the contracts that use it are recomputed."""
        today = moscow_date(self.now)
        batches = [_batch_of(one, place=f"series.{n}", today=today) for n, one in enumerate(body.series)]
        if len({(one.kind, one.name) for one in batches}) < len(batches):
            raise invalid([("series", "один и тот же ряд указан дважды")])
        return MarketReport.of(
            services.series_update(batches, source="API", actor=self.key.user, now=self.now)
        )


class KeyRate(KeyView):
    tag = "System: market"

    @Operation(
        "load_key_rate",
        "Continue the key rate",
        body=KeyRateData,
        answer=MarketReport,
        scope=Scope.MARKET_WRITE,
    )
    def post(self, request: Request, body: KeyRateData) -> MarketReport:
        """The Bank of Russia's rate, which tax and interest on late payouts need."""
        batch = Batch(Kind.KEY_RATE, "")
        for position, one in enumerate(body.changes):
            try:
                batch.add(one.date, checked_percent(one.value))
            except ValueError as error:
                raise invalid([(f"changes.{position}.value", str(error))]) from None
        outcome = services.key_rate_update(
            batch, known_through=body.known_through, source="API", actor=self.key.user, now=self.now
        )
        return MarketReport.of(outcome)


class NewFeedMark(Input):
    model_config = with_example({"complete_to": "2025-04-17"})

    complete_to: Day


class FeedMark(Output):
    complete_to: dt.date | None
    """Null: no mark is kept, and the payments count as known up to now."""


class PaymentMark(KeyView):
    tag = "System: contracts"

    @Operation(
        "get_payment_feed", "Read how far payments are known", answer=FeedMark, scope=Scope.CONTRACTS_READ
    )
    def get(self, request: Request) -> FeedMark:
        return FeedMark(complete_to=PaymentFeed.objects.values_list("complete_to", flat=True).first())

    @Operation(
        "set_payment_feed",
        "Say how far payments are known",
        body=NewFeedMark,
        answer=FeedMark,
        scope=Scope.CONTRACTS_WRITE,
    )
    def put(self, request: Request, body: NewFeedMark) -> FeedMark:
        """Set it after sending each day's payments. Beyond it, nobody is told of arrears or a lapse."""
        feed = payment_feed_set(complete_to=body.complete_to, actor=self.key.user, now=self.now)
        return FeedMark(complete_to=feed.complete_to)
