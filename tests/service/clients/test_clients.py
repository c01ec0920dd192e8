"""Clients are generated from openapi.yaml, type-checked, and made to call every operation."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

from service.operations import OPERATIONS
from support.api import ROOT, program

HERE = Path(__file__).parent
OF_A_TRIANGLE = {
    "planarity": True,
    "embedding": 2,
    "st-numbering": 3,
    "hamiltonian-embed": 3,
    "book-embedding": True,
    "verify": True,
    "drawing": 3,
    "explain": True,
    "read": "json",
    "dual": 2,
    "triangulation": 0,
    "outerplanarity": True,
    "coloring": 3,
    "decomposition": "1",
    "planar-subgraph": 0,
    "planarization": 0,
    "diagram": 3,
    "batch": 2,
}


def run(folder, *command):
    path = f"{Path(sys.executable).parent}:{folder}/node_modules/.bin:{os.environ['PATH']}"
    done = subprocess.run(command, cwd=folder, env={**os.environ, "PATH": path}, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_no_operation_is_left_out():
    assert set(OF_A_TRIANGLE) == {*OPERATIONS, "batch"}


def test_python(server, tmp_path):
    shutil.copy(HERE / "calls.py", tmp_path)
    (tmp_path / "config.yaml").write_text("post_hooks: []")
    options = ["--config=config.yaml", "--meta=none", "--output-path=planarium_client"]
    run(tmp_path, "openapi-python-client", "generate", f"--path={ROOT / 'openapi.yaml'}", *options)
    run(tmp_path, "mypy", "--strict", "--follow-imports=silent", "calls.py")
    assert json.loads(run(tmp_path, "python", "calls.py", server.url)) == OF_A_TRIANGLE


def test_typescript(server, tmp_path):
    for name in ("package.json", "calls.ts"):
        shutil.copy(HERE / name, tmp_path)
    run(tmp_path, program("npm"), "install", "--prefer-offline", "--no-audit", "--no-fund", "--ignore-scripts")
    run(tmp_path, "openapi-typescript", ROOT / "openapi.yaml", "-o", "planarium.d.ts")
    run(tmp_path, "tsc", "--strict", "--skipLibCheck", "--target", "es2022", "--module", "nodenext", "calls.ts")
    assert json.loads(run(tmp_path, program("node"), "calls.js", server.url)) == OF_A_TRIANGLE
