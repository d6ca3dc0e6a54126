from collections.abc import Iterator
from datetime import datetime, timedelta

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured

from portal.core.going_live import Gap, readiness_check
from portal.documents.clamav import ScannerError, threat_in
from portal.documents.new_seal import GENERATED_NAME
from portal.documents.seal_keys import configured_seal_key

_RENEW_WITHIN = timedelta(days=60)


@readiness_check("seal")
def seal(now: datetime) -> Iterator[Gap]:
    remedy = "Set CABINET_SEAL_FILE to your key and its current certificate."
    generated = Gap(
        "PDFs are sealed with a generated key, whose certificate names no insurer.", remedy, blocks=False
    )
    if not settings.SEAL_FILE and not settings.SEAL_BASE64:
        yield generated
        return
    try:
        certificate = configured_seal_key(now=now).chain[0]
    except ImproperlyConfigured as error:
        yield Gap(str(error), f"{remedy} Check CABINET_SEAL_PASSWORD.")
        return
    if certificate.subject == GENERATED_NAME:
        yield generated
    first, last = certificate.not_valid_before_utc, certificate.not_valid_after_utc
    if not first <= now <= last - _RENEW_WITHIN:
        problem = f"The seal's certificate is valid only from {first.date()} to {last.date()}."
        yield Gap(problem, remedy, blocks=not first <= now <= last)


@readiness_check("virus_scanner")
def virus_scanner(now: datetime) -> Iterator[Gap]:
    if not settings.CLAMAV_ADDRESS:
        problem = "Staff would open uploads that no virus scanner has seen."
        yield Gap(problem, "Run clamd, and set CABINET_CLAMAV_ADDRESS.", blocks=False)
        return
    try:
        threat_in([b"Life Cabinet"], address=settings.CLAMAV_ADDRESS, seconds=10)
    except ScannerError as error:
        yield Gap(
            f"The virus scanner gives no verdict: {error}.", "Start clamd, or correct CABINET_CLAMAV_ADDRESS."
        )
