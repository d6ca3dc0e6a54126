"""What a question to the engine may be given, beside its date."""

from datetime import date
from typing import Annotated

from pydantic import Field

from policies.rules.values import Cause, Channel, Day, Money, Outcome, Ratio, Strict

Text = Annotated[str, Field(coerce_numbers_to_str=True)]


class ExitRequest(Strict):
    channel: Channel = Channel.ONLINE
    sent: Day | None = None
    requested: Day | None = None

    def signed_on(self, received: date) -> date:
        return min(self.sent or received, received)

    def filed_on(self, received: date) -> date:
        """A letter is filed when it is posted."""
        return self.signed_on(received) if self.channel is Channel.POST else received


class Pause(Strict):
    """The days after `since`, up to and including `until`, do not count."""

    since: Day = Field(alias="from")
    until: Day


class Injury(Strict):
    article: Text
    item: Text | None = None
    count: Annotated[int, Field(ge=1, le=100)] = 1
    surgery: bool = False


class Burn(Strict):
    area: Ratio
    degree: Text


class Sight(Strict):
    before: Ratio
    after: Ratio


class ClaimFacts(Strict):
    outcome: Outcome
    event_date: Day
    cause: Cause = Cause.ILLNESS
    accident_date: Day | None = None
    learned: Day | None = None
    documents_complete: Day | None = None
    paused: tuple[Pause, ...] = ()
    exclusions: tuple[Text, ...] = ()
    group: Annotated[int, Field(ge=1, le=3)] | None = None
    days: Annotated[int, Field(ge=0, le=36_600)] | None = None
    illness: Annotated[int, Field(ge=1)] | None = None
    injuries: tuple[Injury, ...] = ()
    burn: Burn | None = None
    sight: Sight | None = None
    paid_elsewhere: Money | None = None
    # The insurer has used the rule book's extension of the time to decide.
    extended: bool = False
    # Others unlawfully drove the insured to suicide, so it is not excluded.
    driven_to_suicide: bool = False
    # Positions, from 0, of beneficiaries who caused the death and get nothing.
    barred: tuple[Annotated[int, Field(ge=0)], ...] = ()
