"""Contract records of invented people, with any key replaceable."""

ANNA = {
    "name": "Ёлкина Анна Петровна",
    "born": "1961-03-27",
    "phone": "+79005550101",
    "email": "anna@example.com",
}
BORIS = {
    "name": "Семёнов Борис Ильич",
    "born": "1975-11-02",
    "phone": "+79005550102",
    "email": "boris@example.com",
}
BANK = {"bik": "044525225", "bank_name": "Банк «Пример»", "account": "40817810700000000001"}
OTHER_BANK = {**BANK, "account": "40702810938120061991"}


def _yearly(first, *amounts):
    return [
        {"from": f"{int(first[:4]) + year}{first[4:]}", "amount": amount}
        for year, amount in enumerate(amounts)
    ]


def with_profits(**changes):
    """A single premium of 1,500,000: too large for the statutory 30 days, so the book's 14 apply."""
    return {
        "number": "WP-1",
        "programme": "with-profits",
        "concluded": "2025-04-17",
        "starts": "2025-04-25",
        "ends": "2030-04-24",
        "holder": ANNA,
        "premium": {"amount": "1500000.00", "frequency": "single", "first_due": "2025-04-22"},
        "cover": {"survival": "1500000.00", "death": "1500000.00"},
        "surrender_values": _yearly(
            "2025-04-25", "1050000.00", "1125000.00", "1215000.00", "1305000.00", "1410000.00"
        ),
        "events": [{"date": "2025-04-18", "kind": "payment", "amount": "1500000.00"}],
        **changes,
    }


def endowment(paid=3, **changes):
    """80,000 every 17 March from 2022; with three paid, the one of 2025 is the next."""
    return {
        "number": "НСЖ-1",
        "programme": "endowment-2",
        "concluded": "2022-03-17",
        "starts": "2022-03-17",
        "ends": "2028-03-16",
        "holder": ANNA,
        "premium": {"amount": "80000.00", "frequency": "yearly", "first_due": "2022-03-17"},
        "cover": {"survival": "500000.00", "death": "500000.00", "accident_death": "300000.00"},
        "surrender_values": _yearly(
            "2022-03-17", "0.00", "50000.00", "170000.00", "290000.00", "400000.00", "500000.00"
        ),
        "events": [{"date": "2022-03-17", "kind": "payment", "amount": "80000.00", "repeat": paid}],
        **changes,
    }
