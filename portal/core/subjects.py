"""How a lower app refers to a row of an upper one: by type and id alone."""

from typing import Any

from django.apps import apps
from django.db import models


def about(subject: models.Model) -> dict[str, Any]:
    """Keyword arguments that create, or filter for, rows about `subject`."""
    return {"subject_type": subject._meta.label_lower, "subject_id": subject.pk}


class HasSubject(models.Model):
    subject_type = models.CharField("вид объекта", max_length=60)
    subject_id = models.BigIntegerField("номер объекта")

    class Meta:
        abstract = True

    def subject(self) -> Any:
        return apps.get_model(self.subject_type)._default_manager.get(pk=self.subject_id)
