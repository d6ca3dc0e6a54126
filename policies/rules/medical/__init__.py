"""The medical annexes of the rule books: injury, burn and sight tables, and critical-illness lists."""

from policies.rules.medical.assessment import Assessment, assess_injuries
from policies.rules.medical.illnesses import Illness, IllnessList, illness_list
from policies.rules.medical.table import Entry, InjuryTable, injury_table

__all__ = [
    "Assessment",
    "Entry",
    "Illness",
    "IllnessList",
    "InjuryTable",
    "assess_injuries",
    "illness_list",
    "injury_table",
]
