"""The key that seals, and every certificate that has ever sealed here."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured

from portal.environment import kept_secret

_PEM_KEY = re.compile(rb"-----BEGIN [A-Z ]*PRIVATE KEY-----.+?-----END [A-Z ]*PRIVATE KEY-----", re.DOTALL)


@dataclass(frozen=True)
class SealKey:
    key: ec.EllipticCurvePrivateKey | rsa.RSAPrivateKey
    # The key's own certificate comes first.
    chain: list[x509.Certificate]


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


def _parsed(content: bytes, password: bytes | None) -> SealKey:
    key: object
    if pem_key := _PEM_KEY.search(content):
        key = serialization.load_pem_private_key(pem_key[0], password)
        certificates = x509.load_pem_x509_certificates(content)
    else:
        key, own, others = pkcs12.load_key_and_certificates(content, password)
        certificates = [*filter(None, [own]), *others]
    if not isinstance(key, ec.EllipticCurvePrivateKey | rsa.RSAPrivateKey):
        raise ValueError("it holds no ECDSA or RSA key")
    chain = sorted(certificates, key=lambda one: one.public_key() != key.public_key())
    if not chain or chain[0].public_key() != key.public_key():
        raise ValueError("it holds no certificate for its key")
    return SealKey(key, chain)


def seal_key(*, now: datetime) -> SealKey:
    """The deployer's key, or one generated on first use. Its certificate is kept for checking old documents."""
    if settings.SEAL_FILE:
        try:
            found = _parsed(settings.SEAL_FILE.read_bytes(), settings.SEAL_PASSWORD.encode() or None)
        except (OSError, TypeError, ValueError) as error:
            raise ImproperlyConfigured(f"CABINET_SEAL_FILE cannot be used: {error}") from error
    else:
        found = _parsed(
            kept_secret(settings.KEYS_DIR / "seal.pem", lambda: _new_key_and_certificate(now)), None
        )
    certificate = found.chain[0]
    path = _certificates_folder() / f"{certificate.fingerprint(hashes.SHA256()).hex()}.pem"
    kept_secret(path, lambda: certificate.public_bytes(serialization.Encoding.PEM))
    return found


def _certificates_folder() -> Path:
    return Path(settings.KEYS_DIR) / "seal-certificates"


def seal_certificate_files() -> list[Path]:
    return sorted(_certificates_folder().glob("*.pem"))


def certificates_in(files: list[Path]) -> set[bytes]:
    """Each certificate as DER."""
    found = set()
    for file in files:
        try:
            certificates = x509.load_pem_x509_certificates(file.read_bytes())
        except ValueError:
            raise ValueError(f"{file} is not a PEM certificate") from None
        found |= {certificate.public_bytes(serialization.Encoding.DER) for certificate in certificates}
    return found
