from datetime import date

from portal.basics.dates import full_years

ADULT_AGE = 18


def is_minor(born: date | None, today: date) -> bool:
    """Someone whose birth date is not known counts as an adult."""
    return born is not None and full_years(born, today) < ADULT_AGE
