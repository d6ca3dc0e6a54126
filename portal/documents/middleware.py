from django.http import HttpRequest, HttpResponse

from portal.core.middleware import View


def redirects_for_upload_script(get_response: View) -> View:
    """A script's request follows redirects unseen, using up the next page's messages. So it is told where to go."""

    def respond(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if "X-Upload-Script" in request.headers and response.status_code in (302, 303):
            response.status_code = 204
            response.headers["X-Go-To"] = response.headers["Location"]
            del response.headers["Location"]
        return response

    return respond
