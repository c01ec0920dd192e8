import subprocess
import sys
from pathlib import Path

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"


def test_no_500_and_no_answer_outside_the_schema(server, tmp_path):
    command = [
        Path(sys.executable).with_name("schemathesis"),
        "run",
        f"{server.url}/openapi.yaml",
        "--url",
        server.url,
    ]
    options = ["--checks", CHECKS, "--seed", "1", "--max-examples", "60", "--generation-database", "none"]
    phases = ["--phases", "examples,coverage,fuzzing", "--suppress-health-check", "all"]
    result = subprocess.run([*command, *options, *phases], capture_output=True, text=True, cwd=tmp_path, timeout=600)
    assert result.returncode == 0, result.stdout + result.stderr
    assert '"operation":"hamiltonian-embed","status":200' in server.log.read_text()
