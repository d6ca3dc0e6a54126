"""The insurer's seal: a signature that shows any later change. It is not a qualified signature."""

import asyncio
from collections.abc import Iterable
from datetime import datetime
from functools import lru_cache
from io import BytesIO

from asn1crypto import keys, x509
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from django.conf import settings
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers, timestamps
from pyhanko_certvalidator.registry import SimpleCertificateStore

from portal.documents.seal_keys import seal_key


def _signer(now: datetime) -> signers.SimpleSigner:
    found = seal_key(now=now)
    key = found.key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    return _parsed_signer(key, *(certificate.public_bytes(Encoding.DER) for certificate in found.chain))


@lru_cache(maxsize=1)
def _parsed_signer(key: bytes, *certificates: bytes) -> signers.SimpleSigner:
    chain = [x509.Certificate.load(certificate) for certificate in certificates]
    return signers.SimpleSigner(
        signing_cert=chain[0],
        signing_key=keys.PrivateKeyInfo.load(key),
        cert_registry=SimpleCertificateStore.from_certs(chain[1:]),  # type: ignore[no-untyped-call]
    )


def _timestamper() -> timestamps.TimeStamper | None:
    return timestamps.HTTPTimeStamper(settings.TIMESTAMP_URL, timeout=10) if settings.TIMESTAMP_URL else None


def _room_for(certificate: x509.Certificate, issuers: Iterable[x509.Certificate]) -> int:
    """In hex digits. Told nothing, pyHanko signs once more just to measure, which nearly doubles the time."""
    # The signature and each of two references to the certificate are smaller than the certificate itself.
    return 2 * (4 * len(certificate.dump()) + sum(len(one.dump()) for one in issuers) + 1024)


def seal_pdf(pdf: bytes, *, now: datetime) -> bytes:
    details = signers.PdfSignatureMetadata(
        field_name="Seal",
        name=settings.INSURER["name"],
        reason="Печать личного кабинета: документ не менялся после создания",
        subfilter=fields.SigSeedSubFilter.PADES,
        md_algorithm="sha256",
    )
    sealed = BytesIO()
    writer = IncrementalPdfFileWriter(BytesIO(pdf))
    signer, timestamper = _signer(now), _timestamper()
    # Only a trial call tells the size of an authority's timestamp.
    room = None if timestamper else _room_for(signer.signing_cert, signer.cert_registry)
    signers.sign_pdf(writer, details, signer, timestamper, bytes_reserved=room, output=sealed)
    return sealed.getvalue()


def seal_detached(content: bytes, *, now: datetime) -> bytes:
    """A detached CMS signature, as DER."""
    signing = _signer(now).async_sign_general_data(content, "sha256", timestamper=_timestamper())
    return bytes(asyncio.run(signing).dump())
