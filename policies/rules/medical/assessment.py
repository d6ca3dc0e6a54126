"""What share of the sum insured one accident's injuries earn together."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal

from policies.rules.answers import Answer, Step
from policies.rules.medical.findings import Finding, find_injury, rate_burn, rate_sight
from policies.rules.medical.table import InjuryTable, Surgery, percent_text
from policies.rules.questions import ClaimFacts
from portal.basics.money import ZERO, format_money

WHOLE_SUM = Decimal(100)

# A signed percentage, and the step that explains it.
Line = tuple[Decimal, Step]


class Assessment(Answer):
    # A fraction of the sum insured, before the contract's caps in money.
    share: Decimal
    # The least that is paid, in roubles.
    minimum: Decimal = ZERO
    steps: tuple[Step, ...] = ()


def assess_injuries(table: InjuryTable, facts: ClaimFacts, *, age: int | None) -> Assessment:
    """`age` is the insured's full years at the event. A finding that the table lacks raises ValueError."""
    findings = [find_injury(table, injury, age=age) for injury in facts.injuries]
    _check_supplements(findings)
    burn_and_sight = [
        *([rate_burn(table.burns, facts.burn)] if facts.burn else []),
        *([rate_sight(table.sight, facts.sight)] if facts.sight else []),
    ]
    surgery = list(_surgery_lines(table, findings))

    _drop_excluded(table, findings)
    if _sum(surgery):
        _drop(_under(findings, table.surgery_excludes), "вместо рубцов оплачена операция")
    _drop_lesser_items(findings)
    for group in table.highest_only:
        _keep_highest(_under(findings, group), f"из ст. {', '.join(group)} платят по одной")
    fallback = _under(findings, [table.fallback.article])
    if _sum(burn_and_sight) or any(not one.dropped and one not in fallback for one in findings):
        _drop(fallback, "есть выплата по другой статье")

    lines = [_finding_line(table, one) for one in findings]
    lines += [*_cap_lines(table, findings), *surgery, *burn_and_sight]
    total = min(_sum(lines), WHOLE_SUM)
    steps = [step for _, step in lines]
    label = "Всего по таблице" + (", но не больше страховой суммы" if _sum(lines) > total else "")
    steps.append(Step(label=label, clause=f"вводная часть {table.cited_as}", text=percent_text(total)))
    minimum = table.fallback.minimum if any(not one.dropped for one in fallback) else ZERO
    if minimum:
        clause = table.clause(table.fallback.article)
        steps.append(Step(label="Наименьшая выплата по статье", clause=clause, text=format_money(minimum)))
    return Assessment(share=total / WHOLE_SUM, minimum=minimum, steps=tuple(steps))


def _sum(lines: Iterable[Line]) -> Decimal:
    return sum((percent for percent, _ in lines), Decimal(0))


def _under(findings: list[Finding], references: Iterable[str]) -> list[Finding]:
    """Those of the findings still to be paid that `references` name."""
    named = set(references)
    return [one for one in findings if not one.dropped and one.is_under(named)]


def _drop(findings: Iterable[Finding], why: str) -> None:
    for finding in findings:
        finding.dropped = why


def _check_supplements(findings: list[Finding]) -> None:
    injured = {one.article.number for one in findings if not one.item.supplement}
    for finding in findings:
        if finding.article.number not in injured:
            raise ValueError(f"К надбавке по ст. {finding.article.number} укажите и само повреждение")


def _drop_excluded(table: InjuryTable, findings: list[Finding]) -> None:
    for rule in table.exclusions:
        for one in findings:
            if one.is_under(rule.by) or (rule.by_any_but and not one.is_under(rule.by_any_but)):
                _drop(_under(findings, rule.excludes), f"{rule.why} (ст. {one.name})")


def _drop_lesser_items(findings: list[Finding]) -> None:
    rivals: dict[tuple[str, str | None], list[Finding]] = defaultdict(list)
    for one in findings:
        if not one.dropped and not one.article.per_finger:
            rivals[one.article.number, one.item.letter if one.item.adds else None].append(one)
    for group in rivals.values():
        _keep_highest(group, "по статье платят один раз")


def _keep_highest(rivals: list[Finding], why: str) -> None:
    if rivals:
        highest = max(rivals, key=lambda one: one.percent)
        lesser = (one for one in rivals if one is not highest)
        _drop(lesser, f"{why}, за самое тяжёлое повреждение (ст. {highest.name})")


def _finding_line(table: InjuryTable, finding: Finding) -> Line:
    label, percent = finding.label, finding.percent
    if finding.dropped:
        label, percent = f"{label}. Не учитывается: {finding.dropped}", ZERO
    elif finding.injury.surgery and not table.takes_surgery(finding.article):
        label += ". Надбавки за операцию по этой статье нет"
    return percent, Step(label=label, clause=table.clause(finding.name), text=percent_text(percent))


def _cap_lines(table: InjuryTable, findings: list[Finding]) -> Iterator[Line]:
    for cap in table.caps:
        excess = sum((one.percent for one in _under(findings, cap.articles)), ZERO) - cap.percent
        if excess > 0:
            label = f"По этим статьям вместе платят не больше {percent_text(cap.percent)}"
            yield -excess, Step(label=label, clause=table.clause(*cap.articles), text=percent_text(-excess))


def _surgery_lines(table: InjuryTable, findings: list[Finding]) -> Iterator[Line]:
    # The operation took place even if its own finding later yields to a worse one.
    for group in table.surgery:
        if any(one.injury.surgery and one.is_under(group.articles) for one in findings):
            yield _surgery_line(table, group, _under(findings, group.not_with))


def _surgery_line(table: InjuryTable, group: Surgery, losses: list[Finding]) -> Line:
    label, percent = f"Надбавка за операцию, один раз: {group.label}", group.percent
    if losses:
        label, percent = f"{label}. Не учитывается: операция входит в выплату по ст. {losses[0].name}", ZERO
    clause = f"примечания к {table.clause(*group.articles)}"
    return percent, Step(label=label, clause=clause, text=percent_text(percent))
