"""Running the scripts that ask npm's packages, which are found through the variable NODE_PATH."""

import json
import os
import subprocess
from pathlib import Path

import pytest

from support.api import program


def ask_node(script, package, question):
    """Give a script in this folder the question as JSON, and return its answer. CI must have the package."""
    folders = [Path(folder) for folder in os.environ.get("NODE_PATH", "").split(os.pathsep) if folder]
    if not any((folder / package).is_dir() for folder in folders):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"NODE_PATH does not lead to {package}")
    command = [program("node"), str(Path(__file__).with_name(script))]
    done = subprocess.run(command, input=json.dumps(question), capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)
