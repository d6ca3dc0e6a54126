"""What people do on the pages, step by step."""

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from policies.applications.models import Application
from tests.support.cast import RecordedSms
from tests.support.records import BANK

PDF = b"""%PDF-1.4
1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj
2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj
3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 200]>>endobj
xref
0 4
0000000000 65535 f\x20
0000000009 00000 n\x20
0000000052 00000 n\x20
0000000101 00000 n\x20
trailer<</Size 4/Root 1 0 R>>
startxref
164
%%EOF
"""


def scan(name="полис.pdf", content=PDF):
    return SimpleUploadedFile(name, content)


def text_of(response):
    return response.content.decode().replace("\u00a0", " ")


def page_of(application, name, *arguments):
    return reverse(f"applications:{name}", args=[application.public_id, *arguments])


def fresh(row):
    return type(row).objects.get(pk=row.pk)


def draft(browser, contract, kind="exit", **answers):
    response = browser.post(
        reverse("applications:start", args=[contract.public_id, kind]), {**BANK, **answers}
    )
    assert response.status_code == 302, response.context["form"].errors
    return Application.objects.filter(contract=contract, kind=kind).latest("pk")


def ask_for_code(browser, application):
    """Read the document, accept the agreement if it is offered, and ask for a code. Returns what to post."""
    page = browser.get(page_of(application, "sign"))
    document, agreement = page.context["document"], page.context["agreement"]
    accepted = {"agreement": agreement.sha256} if agreement else {}
    browser.post(page_of(application, "sign"), {"send": "", "document": document.public_id, **accepted})
    return {"document": document.public_id, "code": RecordedSms.last_code(browser.user.phone)}


def sign(browser, application):
    response = browser.post(page_of(application, "sign"), ask_for_code(browser, application))
    assert response.url == application.get_absolute_url()
    return fresh(application)


def leave(browser, contract, **answers):
    return sign(browser, draft(browser, contract, **answers))


def action_page(row, name):
    return reverse(f"admin:{row._meta.app_label}_{row._meta.model_name}_action", args=[row.pk, name])


def act(staff, row, name, **fields):
    """Fill in a staff action's form, and insist that it is accepted."""
    response = staff.post(action_page(row, name), fields)
    assert response.status_code == 302, (
        response.context["form"].errors if response.status_code == 200 else response
    )
    return fresh(row)


def approve(staff, application, **findings):
    shown = staff.post(action_page(application, "approve"), {**findings, "preview": ""})
    return act(staff, application, "approve", seen=shown.context["seen"], **findings)
