"""Where each paper that an application needs stands."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from django.db.models import TextChoices

from policies.applications.kinds import Matter
from policies.applications.models import Application, Attachment, PaperReview, Verdict
from policies.applications.selectors import attachments_of
from policies.rules.papers import Paper
from policies.rules.values import Channel


class Standing(TextChoices):
    MISSING = "missing", "не приложен"
    UNCHECKED = "unchecked", "ищем среди присланного на бумаге"
    RECEIVED = "received", "получен"
    SHARED = "shared", "уже получен по этому событию"
    ACCEPTED = "accepted", "принят"
    WAIVED = "waived", "не требуется"
    REJECTED = "rejected", "не принят"
    ORIGINAL = "original", "нужен оригинал"


_FAULTS = (Verdict.REJECTED, Verdict.ORIGINAL)


@dataclass(frozen=True)
class PaperState:
    key: str
    paper: Paper
    standing: Standing
    reason: str = ""
    # The day on which a proper copy first arrived.
    proper_on: date | None = None
    files: Sequence[Attachment] = ()
    # Another application's files. Only staff may see them.
    shared_files: Sequence[Attachment] = ()

    @property
    def is_faulty(self) -> bool:
        return self.standing in (Standing.REJECTED, Standing.ORIGINAL)

    @property
    def is_outstanding(self) -> bool:
        return self.is_faulty or (self.standing is Standing.MISSING and not self.paper.optional)

    @property
    def is_unsettled(self) -> bool:
        """Outstanding, or required and not yet looked at by staff."""
        is_unseen = self.standing in (Standing.RECEIVED, Standing.UNCHECKED)
        return self.is_outstanding or (is_unseen and not self.paper.optional)

    def __str__(self) -> str:
        fault = (
            f" — {self.standing.label}{': ' if self.reason else ''}{self.reason}" if self.is_faulty else ""
        )
        return self.paper.title + (f" ({self.paper.clause})" if self.paper.clause else "") + fault


def paper_states(matter: Matter) -> list[PaperState]:
    """By what has been submitted; files in an unsigned draft do not count."""
    papers = dict(matter.kind.papers(matter))
    states = _own_states(matter.application, papers)
    for other, keys in matter.kind.shared_papers(matter):
        for key, theirs in _own_states(other, {key: papers[key] for key in keys if key in papers}).items():
            if theirs.standing in (Standing.RECEIVED, Standing.ACCEPTED):
                states[key] = _with_shared(states[key], theirs)
    return list(states.values())


def _with_shared(own: PaperState, theirs: PaperState) -> PaperState:
    own = replace(own, shared_files=[*own.shared_files, *theirs.files])
    # A copy that staff turned down is made good only by one that they accepted.
    if own.standing is Standing.MISSING or (own.is_faulty and theirs.standing is Standing.ACCEPTED):
        return replace(own, standing=Standing.SHARED, reason="", proper_on=theirs.proper_on)
    return own


def _own_states(application: Application, papers: dict[str, Paper]) -> dict[str, PaperState]:
    if not application.filed_at:
        return {key: PaperState(key, paper, Standing.MISSING) for key, paper in papers.items()}
    files = list(attachments_of(application).exclude(submission=None).select_related("submission"))
    reviews = list(application.paper_reviews.order_by("pk"))
    envelopes = list(application.submissions.exclude(channel=Channel.ONLINE).order_by("pk"))
    states = {}
    for key, paper in papers.items():
        own, verdicts = (
            [one for one in files if one.paper == key],
            [one for one in reviews if one.paper == key],
        )
        last = verdicts[-1] if verdicts else None
        state = PaperState(key, paper, Standing.MISSING, files=own)
        since = last.last_submission_id if last else 0
        arrived = [one.submission for one in own if one.submission and one.submission.pk > since]
        posted = [one for one in envelopes if one.pk > since]
        counted_from = last.proper_on if last else None
        if last and last.verdict not in _FAULTS:
            state = _as_reviewed(state, last)
        elif arrived and not (last and last.verdict == Verdict.ORIGINAL):
            state = replace(
                state, standing=Standing.RECEIVED, proper_on=counted_from or arrived[0].received_on
            )
        elif posted:
            # Until staff look, the envelope is taken to hold it, so that their delay costs the applicant nothing.
            state = replace(
                state, standing=Standing.UNCHECKED, proper_on=counted_from or posted[0].received_on
            )
        elif last:
            state = _as_reviewed(state, last)
        states[key] = state
    return states


def _as_reviewed(state: PaperState, review: PaperReview) -> PaperState:
    return replace(state, standing=Standing(review.verdict), reason=review.reason, proper_on=review.proper_on)


def outstanding(matter: Matter) -> list[PaperState]:
    return [state for state in paper_states(matter) if state.is_outstanding]


def request_for_papers(matter: Matter) -> str:
    return "\n".join(f"{number}. {state}" for number, state in enumerate(outstanding(matter), 1))
