"""Money, dates, working days and Russian identifiers. Pure: no Django, no clock."""
