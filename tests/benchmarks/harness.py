"""What every benchmark shares. A result is a ratio within one run, so it holds on any machine."""

import sys
import timeit


def best_seconds(*works, rounds=15):
    """Seconds per call of each. They take turns and the best round counts, to outlast a busy spell."""
    timers = [timeit.Timer(work) for work in works]
    calls = [max(1, round(0.05 / min(timer.repeat(repeat=2, number=1)))) for timer in timers]
    measured = [[timer.timeit(n) / n for timer, n in zip(timers, calls, strict=True)] for _ in range(rounds)]
    return [min(seconds) for seconds in zip(*measured, strict=True)]


def conclude(name, *, ours, baseline, unit, at_most=None, at_least=None):
    """Prints the closing line and exits, with 1 on a miss. The target is for ours divided by the baseline."""
    ratio = ours / baseline
    met, target = (
        (ratio <= at_most, f"at most {at_most}")
        if at_least is None
        else (ratio >= at_least, f"at least {at_least}")
    )
    print(
        f"{name}: ours {ours:.2f} {unit}, baseline {baseline:.2f} {unit}, "
        f"ratio {ratio:.2f}, target {target}: {'met' if met else 'MISSED'}"
    )
    sys.exit(0 if met else 1)
