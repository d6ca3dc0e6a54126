"""The seal, and where the audit chain's sealed heads are kept."""

from portal import environment as env
from portal.settings.base import DATA_DIR

SEAL_FILE = env.folder("CABINET_SEAL_FILE")
SEAL_PASSWORD = env.text("CABINET_SEAL_PASSWORD")
TIMESTAMP_URL = env.text("CABINET_TIMESTAMP_URL")
QUALIFIED_SIGNER = env.text("CABINET_QUALIFIED_SIGNER")
AUDIT_HEADS_DIR = env.folder("CABINET_AUDIT_HEADS_DIR") or DATA_DIR / "audit-heads"
AUDIT_HEAD_MINUTES = env.integer("CABINET_AUDIT_HEAD_MINUTES", 60)
