"""The last row of a calculation."""

from collections.abc import Sequence

from django import template

from policies.rules.answers import Step
from policies.rules.tally import total_of
from portal.basics.money import format_money

register = template.Library()


@register.filter
def total(steps: Sequence[Step]) -> str:
    """Empty where nothing adds up: the steps only explain, or are in several currencies."""
    counted = [step for step in steps if step.counts]
    if len({step.currency for step in counted}) != 1:
        return ""
    amounts = (step.amount for step in counted if step.amount is not None)
    return format_money(total_of(amounts), counted[0].currency)
