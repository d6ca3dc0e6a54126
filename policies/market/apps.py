from django.apps import AppConfig


class MarketConfig(AppConfig):
    name = "policies.market"
    verbose_name = "Рыночные данные"
