from django import template

from portal.documents import limits

register = template.Library()


@register.inclusion_tag("documents/upload_limits.html")
def upload_limits() -> dict[str, object]:
    """States the limits, and brings the script that enhances the page's `<form data-uploads>`."""
    return {"limits": limits}
