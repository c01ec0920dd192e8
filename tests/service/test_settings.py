import pytest
import yaml

from service.settings import BadSetting, load_settings, usable_cores
from support.api import ROOT


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("MAX_BODY_BYTES", "128M"),
        ("MAX_VERTICES", "0"),
        ("MAX_QUEUE", "-1"),
        ("DEADLINE_SECONDS", "nan"),
        ("DEADLINE_SECONDS", "0"),
        ("TOKEN", ""),
        ("CORS_ORIGINS", "example.org"),
        ("LOG_FORMAT", "xml"),
        ("MAX_VERTEXES", "5"),
    ],
)
def test_a_bad_value_or_name_is_refused(name, value):
    with pytest.raises(BadSetting, match=f"PLANARIUM_{name} "):
        load_settings({f"PLANARIUM_{name}": value})


def test_a_bad_token_is_not_shown():
    with pytest.raises(BadSetting) as raised:
        load_settings({"PLANARIUM_TOKEN": "open sesame"})
    assert "sesame" not in str(raised.value)


def test_which_port_wins():
    assert load_settings({}).port == 8000
    assert load_settings({"PORT": "1", "PLANARIUM_PORT": "tcp://10.0.0.1:80", "PLANARIUM_SERVICE_PORT": "80"}).port == 1
    assert load_settings({"PORT": "1", "PLANARIUM_PORT": "2"}).port == 2
    assert load_settings({"PLANARIUM_PORT": "2"}, {"port": "3"}).port == 3


def test_the_containers_cpu_limit_bounds_the_workers(tmp_path):
    unlimited = usable_cores(tmp_path)
    (tmp_path / "cpu.max").write_text("max 100000\n")
    assert usable_cores(tmp_path) == unlimited
    (tmp_path / "cpu.max").write_text("50000 100000\n")
    assert usable_cores(tmp_path) == 1


@pytest.mark.parametrize("name", ["API_TOKEN", "API_KEY", "AUTH_TOKEN", "BEARER", "SECRET", "PASSWORD", "TOKENS"])
def test_a_name_that_could_mean_the_token_stops_the_start(name):
    with pytest.raises(BadSetting, match="PLANARIUM_TOKEN_FILE") as raised:
        load_settings({f"PLANARIUM_{name}": "sesame"})
    assert "sesame" not in str(raised.value)


def test_the_variables_of_a_kubernetes_service_pass():
    links = {"AUTH_SERVICE_HOST": "10.0.0.1", "AUTH_PORT": "tcp://10.0.0.1:80", "AUTH_PORT_80_TCP_PROTO": "tcp"}
    assert load_settings({f"PLANARIUM_{name}": value for name, value in links.items()}).token is None


def test_the_token_file(tmp_path):
    file = tmp_path / "token"
    file.write_text("sesame\n")
    assert load_settings({"PLANARIUM_TOKEN_FILE": str(file)}).token == "sesame"
    with pytest.raises(BadSetting, match="both"):
        load_settings({"PLANARIUM_TOKEN_FILE": str(file), "PLANARIUM_TOKEN": "x"})
    file.write_text("")
    for path in (file, tmp_path / "missing"):
        with pytest.raises(BadSetting, match="a readable file"):
            load_settings({"PLANARIUM_TOKEN_FILE": str(path)})


def test_the_deployment_does_not_start_without_its_secret():
    deployment = yaml.safe_load((ROOT / "deploy/kubernetes/deployment.yaml").read_text())
    variables = {each["name"]: each for each in deployment["spec"]["template"]["spec"]["containers"][0]["env"]}
    assert not variables["PLANARIUM_TOKEN"]["valueFrom"]["secretKeyRef"].get("optional")


def test_the_limit_of_readable_drawings_alone_sets_the_automatic_threshold_too():
    alone = load_settings({"PLANARIUM_MAX_READABLE_VERTICES": "3000"}).limits
    assert (alone.max_readable_vertices, alone.max_auto_readable_vertices) == (3000, 3000)
    both = {"PLANARIUM_MAX_READABLE_VERTICES": "3000", "PLANARIUM_MAX_AUTO_READABLE_VERTICES": "10"}
    assert load_settings(both).limits.max_auto_readable_vertices == 10
