import uuid

from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("billing", "0003_fill_earlier_payouts")]

    operations = [
        migrations.AlterField(
            model_name="payout", name="public_id", field=models.UUIDField(default=uuid.uuid4, unique=True)
        ),
    ]
