"""One-time SMS codes, for activation, sign-in and signing alike.

A code never passes through the outbox: only its keyed hash is stored, and the web process itself calls the
gateway. Call `code_send` and `code_check` outside any transaction.
"""

import logging
import secrets
from concurrent.futures import Future
from dataclasses import dataclass
from datetime import datetime, timedelta
from urllib.parse import urlsplit

from django.conf import settings
from django.db import transaction
from django.db.models import F
from django.utils.crypto import constant_time_compare, salted_hmac

from portal.accounts import code_caps
from portal.accounts.models import Attempt, Code
from portal.accounts.security_log import pseudonym, security_event
from portal.accounts.throttle import Throttle, uncount
from portal.basics.spelling import plural
from portal.core.background import in_background
from portal.core.clients import Client
from portal.core.errors import Refusal
from portal.core.prepared import Prepared
from portal.notices.gateways import Accepted, GatewayError, all_have_just_failed, send_sms
from portal.notices.recording import sms_track

logger = logging.getLogger(__name__)

LIFETIME = timedelta(minutes=5)
TRIES = 5
RESEND_PAUSE = timedelta(seconds=30)
_SECONDS_FOR_A_GATEWAY, _SECONDS_FOR_A_FAILING_GATEWAY = 1.0, 0.25
_GUESSING = Throttle("wrong code", per_quarter_hour=10, per_day=30)
# An earlier code lives on beside a newer one, so that a slow SMS is no trap.
_OPEN = Code.objects.filter(closed_at=None, tries__lt=TRIES)
_live_codes = Prepared(
    lambda scope, binding, phone, now: _OPEN.filter(
        scope=scope, binding=binding, phone=phone, expires_at__gt=now
    )
)


@dataclass(frozen=True)
class Challenge:
    """What a code is bound to. With no phone, a code is made that nobody receives and nothing matches."""

    scope: str
    binding: str
    phone: str

    def digest(self, *, salt: str, digits: str, key: str | None = None) -> str:
        bound = "\n".join([self.scope, self.binding, self.phone, salt, digits])
        return salted_hmac("one-time code", bound, secret=key, algorithm="sha256").hexdigest()

    def accepts(self, code: Code, digits: str) -> bool:
        """A code outlives a change of the secret key, during which nodes differ on the current one."""
        return any(
            constant_time_compare(code.digest, self.digest(salt=code.salt, digits=digits, key=key))
            for key in (settings.SECRET_KEY, *settings.SECRET_KEY_FALLBACKS)
        )

    def live_codes(self, now: datetime) -> list[Code]:
        return _live_codes(self.scope, self.binding, self.phone, now)


def code_send(
    challenge: Challenge,
    *,
    action: str,
    client: Client,
    now: datetime,
    discreetly: bool = False,
) -> None:
    """`action` completes «Код 123456 — …». `discreetly`: neither timing nor errors show that an SMS went."""
    if any(code.created_at > now - RESEND_PAUSE for code in challenge.live_codes(now)):
        raise Refusal("Код уже отправлен. Если СМС не придёт за полминуты, запросите его ещё раз.")
    counted = code_caps.request_count(
        scope=challenge.scope, phone=challenge.phone, client=client, discreet=discreetly, now=now
    )
    digits = f"{secrets.randbelow(10**6):06d}"
    salt = secrets.token_hex(16)
    code = Code.objects.create(
        scope=challenge.scope,
        binding=challenge.binding,
        phone=challenge.phone,
        salt=salt,
        digest=challenge.digest(salt=salt, digits=digits if challenge.phone else "never"),
        created_at=now,
        expires_at=now + LIFETIME,
    )
    text = _message(digits, action)
    if discreetly:
        in_background(lambda: _deliver_discreetly(code, text, now))
    else:
        _deliver(code, text, counted, now)


def _message(digits: str, action: str) -> str:
    text = f"Код {digits} — {action}. Никому его не сообщайте. {settings.INSURER['short_name']}"
    site = urlsplit(settings.BASE_URL)
    # Given this last line, a phone's browser offers to fill in the code. It does so only over TLS.
    names_the_site = settings.SMS_CODE_AUTOFILL and site.scheme == "https"
    return f"{text}\n@{site.hostname} #{digits}" if names_the_site else text


def _deliver_discreetly(code: Code, text: str, now: datetime) -> None:
    """A failure changes nothing that the visitor could see."""
    allowed = code.phone and code_caps.discreet_sms_allowed(phone=code.phone, now=now)
    if allowed and isinstance(outcome := _outcome_of_sending(code, text), Accepted):
        _record(code, outcome, [], now)


def _deliver(code: Code, text: str, counted: list[Attempt], now: datetime) -> None:
    """A web process serves one request at a time, so it leaves a slow gateway to a thread."""
    is_failing = all_have_just_failed()
    call: Future[Accepted | GatewayError] = Future()
    if settings.SMS_GATEWAY.startswith("demo."):
        # The demo's inbox is a table, which the caller may be about to read.
        call.set_result(_outcome_of_sending(code, text))
    else:
        in_background(lambda: call.set_result(_outcome_of_sending(code, text)))
    try:
        outcome = call.result(_SECONDS_FOR_A_FAILING_GATEWAY if is_failing else _SECONDS_FOR_A_GATEWAY)
    except TimeoutError:
        in_background(lambda: _record(code, call.result(), counted, now))
        if is_failing:
            raise Refusal(
                "СМС сейчас задерживаются. Если код не придёт за минуту, запросите новый."
            ) from None
        return
    _record(code, outcome, counted, now)
    if isinstance(outcome, GatewayError):
        raise Refusal(
            f"Не получилось отправить СМС на этот номер. Позвоните нам: {settings.INSURER['phone']}."
            if outcome.permanent
            else "Не получилось отправить СМС. Запросите код ещё раз."
        )


def _outcome_of_sending(code: Code, text: str) -> Accepted | GatewayError:
    try:
        return send_sms(phone=code.phone, text=text)
    except GatewayError as error:
        logger.error("Code %s was not sent: %s", code.pk, error)
        return error


@transaction.atomic
def _record(code: Code, outcome: Accepted | GatewayError, counted: list[Attempt], now: datetime) -> None:
    if isinstance(outcome, Accepted):
        Code.objects.filter(pk=code.pk).update(sent_at=now, message_id=outcome.reference)
        sms_track(outcome, phone=code.phone, subject=code, now=now)
        return
    # After a timeout the SMS may still arrive, so the code stays good; only the pause is lifted.
    Code.objects.filter(pk=code.pk).update(created_at=now - RESEND_PAUSE)
    if not outcome.permanent:
        # Our outage must not use up anybody's codes for the day.
        uncount(counted)


def code_check(challenge: Challenge, *, typed: str, now: datetime) -> Code:
    """Use up one try, and return the matching code, still to be spent with `code_spend`."""
    if not (live := challenge.live_codes(now)):
        raise Refusal("Этот код больше не действует. Запросите новый.", field="code")
    with _GUESSING.counting_failures(challenge.scope, now=now):
        tried = [code for code in live if _OPEN.filter(pk=code.pk).update(tries=F("tries") + 1)]
        for code in tried:
            if challenge.accepts(code, typed):
                return code
        purpose, scope = challenge.scope.partition(":")[0], pseudonym(challenge.scope)
        security_event("factor_failed", factor="sms", purpose=purpose, scope=scope, now=now)
        left = max((TRIES - code.tries - 1 for code in tried), default=0)
        advice = (
            f"Можно попробовать ещё {plural(left, 'раз', 'раза', 'раз')}." if left else "Запросите новый."
        )
        raise Refusal(f"Код не подошёл. {advice}", field="code")


def code_spend(code: Code, *, now: datetime) -> None:
    """Call it in the transaction that the code authorises: if that rolls back, the code still works."""
    if not Code.objects.filter(pk=code.pk, closed_at=None).update(closed_at=now):
        raise Refusal("Этот код уже использован. Запросите новый.", field="code")
    codes_void(scope=code.scope, binding=code.binding, now=now)


def codes_void(*, scope: str, binding: str, now: datetime) -> None:
    Code.objects.filter(scope=scope, binding=binding, closed_at=None).update(closed_at=now)
