import json
import re
import shlex
import subprocess
import sys

import pytest

from tests.support.environment import CHECKOUT, isolated_environment


@pytest.mark.embedded_only
def test_the_commands_of_the_guide_load_a_portfolio(tmp_path):
    guide = (CHECKOUT / "docs" / "portfolio.md").read_text(encoding="utf-8")
    script = "\n".join(re.findall(r"```sh\n(.*?)```", guide, re.DOTALL))
    # The real bin/manage would first see to the environment that this test already runs in.
    script = script.replace("bin/manage", shlex.join([sys.executable, str(CHECKOUT / "manage.py")]))
    variables = isolated_environment(tmp_path / "unused")
    done = subprocess.run(["sh", "-ec", script], cwd=tmp_path, env=variables, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert done.stdout.count("1 created") == 2 and "Warning" not in done.stderr
    record = json.loads((tmp_path / "contracts.jsonl").read_text(encoding="utf-8"))
    assert (record["number"], record["events"][0]["amount"]) == ("000731", "500000.00")
    assert (tmp_path / "template.xlsx").stat().st_size
