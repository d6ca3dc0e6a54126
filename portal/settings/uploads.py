"""Uploaded files."""

from portal import environment as env

FILE_UPLOAD_HANDLERS = ["portal.documents.receiving.LimitedUploadHandler"]
# Far above our own limit: past this one Django answers 400, and the rest of the form is lost.
DATA_UPLOAD_MAX_NUMBER_FILES = 5000
# clamd's socket: a path, or host:port. Empty: files are not scanned.
CLAMAV_ADDRESS = env.text("CABINET_CLAMAV_ADDRESS")
