"""The everyday commands of the install page work, one after the other, in an empty folder."""

import re

from docs.replay import ROOT, run


def test_the_everyday_commands_work(tmp_path):
    page = (ROOT / "docs" / "install.md").read_text(encoding="utf-8")
    commands = re.findall(r"\| `(drivec [^`]+)` \|$", page, re.MULTILINE)
    assert len(commands) > 5
    # A watch never ends, and has tests of its own.
    for command in (command for command in commands if "--watch" not in command):
        status, output = run(command, tmp_path)
        assert status == 0, f"{command}\n{output}"
