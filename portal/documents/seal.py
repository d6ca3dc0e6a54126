"""The insurer's seal: a PAdES signature that shows any later change. It is not a qualified signature."""

from datetime import datetime, timedelta
from io import BytesIO

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from django.conf import settings
from pyhanko.keys import load_certs_from_pemder_data, load_private_key_from_pemder_data
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from pyhanko_certvalidator.registry import SimpleCertificateStore

from portal.environment import kept_secret

_CERTIFICATE_MARK = b"-----BEGIN CERTIFICATE-----"


def _new_key_and_certificate(now: datetime) -> bytes:
    key = ec.generate_private_key(ec.SECP256R1())
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Life Cabinet document seal")])
    usage = x509.KeyUsage(
        digital_signature=True,
        content_commitment=True,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        key_cert_sign=False,
        crl_sign=False,
        encipher_only=False,
        decipher_only=False,
    )
    certificate = (
        x509.CertificateBuilder(issuer_name=name, subject_name=name, public_key=key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(now - timedelta(days=1))
        .not_valid_after(now + timedelta(days=365 * 50))
        .add_extension(usage, critical=True)
        .sign(key, hashes.SHA256())
    )
    pem = serialization.Encoding.PEM
    private = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    return private + certificate.public_bytes(pem)


def _signer(now: datetime) -> signers.SimpleSigner:
    pem = kept_secret(settings.KEYS_DIR / "seal.pem", lambda: _new_key_and_certificate(now))
    key, _, certificates = pem.partition(_CERTIFICATE_MARK)
    chain = list(load_certs_from_pemder_data(_CERTIFICATE_MARK + certificates))
    return signers.SimpleSigner(
        signing_cert=chain[0],
        signing_key=load_private_key_from_pemder_data(key, passphrase=None),
        cert_registry=SimpleCertificateStore.from_certs(chain),  # type: ignore[no-untyped-call]
    )


def seal_pdf(pdf: bytes, *, now: datetime) -> bytes:
    details = signers.PdfSignatureMetadata(
        field_name="Seal",
        name=settings.INSURER["name"],
        reason="Печать личного кабинета: документ не менялся после создания",
        subfilter=fields.SigSeedSubFilter.PADES,
        md_algorithm="sha256",
    )
    sealed = BytesIO()
    signers.sign_pdf(IncrementalPdfFileWriter(BytesIO(pdf)), details, signer=_signer(now), output=sealed)
    return sealed.getvalue()
