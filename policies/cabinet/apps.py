from django.apps import AppConfig


class CabinetConfig(AppConfig):
    name = "policies.cabinet"
