from django.core.files.storage import default_storage
from django.http import FileResponse, HttpResponse
from django.template.loader import render_to_string

from portal.documents.models import StoredFile
from portal.documents.scanning import quarantine_of

NEVER_RUN = {"Content-Security-Policy": "sandbox; default-src 'none'", "X-Content-Type-Options": "nosniff"}


def download(file: StoredFile) -> FileResponse | HttpResponse:
    """Always saved, never run: an uploaded file must not act with the cabinet's origin."""
    if held := quarantine_of(file):
        page = render_to_string("documents/quarantined.html", {"file": file, "infected": bool(held.threat)})
        return HttpResponse(page, status=403 if held.threat else 409)
    return FileResponse(
        default_storage.open(file.path),
        as_attachment=True,
        filename=file.name,
        content_type=file.content_type,
        headers=NEVER_RUN,
    )
