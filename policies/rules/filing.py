"""Whether an application counts when it is filed in the cabinet."""

from policies.rules.answers import FilingRule
from policies.rules.policy import History, Policy
from policies.rules.schema.service import Filing, Online, Purpose
from policies.rules.tally import CONTRACT


def filing_rule(policy: Policy, purpose: str, *, payee_is_holder: bool = True) -> FilingRule:
    """By the contract's latest terms."""
    history = policy.whole_history()
    rule = policy.programme.filing[Purpose(purpose)]
    is_holders_own = payee_is_holder or purpose not in (Purpose.CLAIM, Purpose.EVENT_NOTICE)
    clause = rule.clause
    # Where a book leaves some filing to the contract, the term is about that filing alone.
    term_opts_in = any(one.online is Online.BY_CONTRACT for one in policy.programme.filing.values())
    if history.holder_is_company and is_holders_own:
        reason = "Простая электронная подпись не действует для организации: заявление подаётся на бумаге."
    elif history.record.terms.online_filing is False and not term_opts_in:
        reason, clause = "По условиям договора заявления подаются на бумаге.", CONTRACT
    elif not allowed_online(history, rule):
        reason = "По правилам страхования такое заявление подаётся на бумаге, с собственноручной подписью."
    elif rule.online is Online.HOLDER_ONLY and not payee_is_holder:
        reason = "В личном кабинете это заявление подаёт только страхователь, если получатель — он сам."
    else:
        return FilingRule(online=True, clause=clause)
    return FilingRule(online=False, clause=clause, reason=reason)


def allowed_online(history: History, rule: Filing) -> bool:
    return rule.online is not Online.BY_CONTRACT or bool(history.record.terms.online_filing)
