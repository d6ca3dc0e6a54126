from django.db import models


class Bank(models.Model):
    """An entry of the Bank of Russia's BIK directory."""

    class Standing(models.TextChoices):
        OPEN = "open", "работает"
        RESTRICTED = "restricted", "операции ограничены"
        CLOSED = "closed", "закрыт или ликвидируется"

    bik = models.CharField("БИК", max_length=9, primary_key=True)
    name = models.CharField("название", max_length=300)
    town = models.CharField("город", max_length=100, blank=True)
    correspondent_account = models.CharField("корреспондентский счёт", max_length=20, blank=True)
    standing = models.CharField("состояние", max_length=12, choices=Standing)
    listed_on = models.DateField("по справочнику от")

    class Meta:
        verbose_name = "банк"
        verbose_name_plural = "справочник БИК"

    def __str__(self) -> str:
        return f"{self.name}, БИК {self.bik}"
