import subprocess
import sys
from pathlib import Path

import pytest

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"


@pytest.mark.parametrize(
    ("phases", "examples"),
    [
        ("examples,coverage", 1),
        ("examples,fuzzing", 15),
        pytest.param("examples,fuzzing", 200, marks=pytest.mark.stress),
    ],
)
def test_no_500_and_no_answer_outside_the_schema(server, tmp_path, phases, examples):
    program = Path(sys.executable).with_name("schemathesis")
    command = [program, "run", f"{server.url}/openapi.yaml", "--url", server.url, "--checks", CHECKS]
    command += ["--phases", phases, "--max-examples", str(examples), "--seed", "1"]
    command += ["--generation-database", "none", "--suppress-health-check", "all"]
    logged = len(server.log.read_text())
    result = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, timeout=900)
    assert result.returncode == 0, result.stdout + result.stderr
    assert '"operation":"hamiltonian-embed","status":200' in server.log.read_text()[logged:]
