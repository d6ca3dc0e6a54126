"""Looking at the processes that a test started."""

import re
import subprocess


def _living():
    listing = subprocess.check_output(
        ["ps", "-A", "-ww", "-o", "pid=,ppid=,stat=,args="], text=True, errors="replace"
    )
    rows = (line.split(maxsplit=3) for line in listing.splitlines())
    return {int(row[0]): (int(row[1]), row[-1]) for row in rows if not row[2].startswith("Z")}


def descendants(pid):
    """Their command lines, by process id."""
    living, found, parents = _living(), {}, {pid}
    while parents:
        children = {child: command for child, (parent, command) in living.items() if parent in parents}
        found |= children
        parents = children.keys()
    return found


def child_running(pid, pattern):
    """The process's own child whose command line, or the title that it gave itself, matches."""
    return next(
        (child for child, (parent, line) in _living().items() if parent == pid and re.search(pattern, line)),
        None,
    )


def survivors(pids):
    return set(pids) & _living().keys()
