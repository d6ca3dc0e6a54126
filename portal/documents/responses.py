from django.core.files.storage import default_storage
from django.http import FileResponse

from portal.documents.models import StoredFile


def download(file: StoredFile) -> FileResponse:
    """Always saved, never run: an uploaded file must not act with the cabinet's origin."""
    response = FileResponse(
        default_storage.open(file.path),
        as_attachment=True,
        filename=file.name,
        content_type=file.content_type,
    )
    response["Content-Security-Policy"] = "sandbox; default-src 'none'"
    return response
