import uuid

from django.db import migrations


def fill(apps, schema_editor):  # type: ignore[no-untyped-def]
    payouts = apps.get_model("billing", "Payout").objects
    for pk in payouts.values_list("pk", flat=True):
        payouts.filter(pk=pk).update(public_id=uuid.uuid4(), tax=0)
    payouts.filter(amount_rub=None).update(rate_of_payment_day=True)


class Migration(migrations.Migration):
    dependencies = [("billing", "0002_bank_files_and_tax")]

    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
