from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import render

from portal.documents.responses import download
from portal.signing.models import Document


def document_response(request: HttpRequest, document: Document) -> HttpResponseBase:
    """The sealed PDF; or the text itself, if that is asked for or no worker has made the PDF yet."""
    if hasattr(document, "rendition") and "text" not in request.GET:
        return download(document.rendition.file)
    return render(request, "signing/document.html", {"document": document})
