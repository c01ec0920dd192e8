"""Forms arrive byte for byte, and requests that are too long get the status that says so."""

import gzip
import io

import pytest
import requests
from werkzeug.datastructures import FileStorage
from werkzeug.test import encode_multipart

from core.errors import Unreadable
from harness import serving
from service.web.form import read_form

BOUNDARY = "------------------------d74496d66958873e"


def form(content, line_break=b"\r\n"):
    """As curl writes it."""
    marker = b"--" + BOUNDARY.encode()
    head = b'Content-Disposition: form-data; name="file"; filename="graph"'
    return line_break.join([marker, head, b"", content, marker + b"--", b""])


def test_a_file_of_every_length_round_a_block_of_64_kib(rng):
    noise = rng.randbytes(1 << 17)
    for length in range(1 << 16, 1 << 17):
        assert read_form(form(noise[:length]), BOUNDARY)[0].data == noise[:length]


def test_a_gzip_file_in_a_form_of_65539_bytes(api):
    room = 65_539 - len(form(b"")) - len(gzip.compress(b"1 2\n", 0))
    body = form(gzip.compress(b"1 2\n" + b"\n" * room, 0))
    assert len(body) == 65_539
    assert api.post("/planarity", body, content_type=f"multipart/form-data; boundary={BOUNDARY}")["planar"]


def test_content_that_resembles_a_boundary_is_kept(rng):
    pieces = [b"\r", b"\n", b"\r\n", b"-", b"--", b"x--edge", b"\r\n--edgy", b"\r\n--edge-x", b"\r\n--edges\r\n"]
    for _ in range(2000):
        content = b"".join(rng.choices(pieces, k=rng.randrange(6)))
        fields = {"faces": "false", "file": FileStorage(io.BytesIO(content), "graph"), "empty": ""}
        part, options = read_form(encode_multipart(fields, "edge")[1], "edge")
        assert (part.data, options) == (content, [("faces", "false"), ("empty", "")])


def test_a_form_with_bare_line_feeds_and_a_preamble():
    assert read_form(b"Hello\n" + form(b"1 2\n", b"\n"), BOUNDARY)[0].data == b"1 2\n"


def test_a_form_that_is_cut_short_anywhere_is_refused():
    whole = form(b"1 2\n2 3\n").removesuffix(b"\r\n")
    for length in range(len(whole)):
        with pytest.raises(Unreadable):
            read_form(whole[:length], BOUNDARY)


@pytest.mark.parametrize(
    ("query", "headers", "status", "kind"),
    [
        ("s=" + "1" * 9000, {}, 414, "uri-too-long"),
        ("s=" + "1" * 200_000, {}, 414, "uri-too-long"),
        ("", {"Cookie": "a" * 9000}, 431, "headers-too-large"),
        ("", {f"X-{index}": "a" for index in range(200)}, 431, "headers-too-large"),
    ],
    ids=["line", "very long line", "one header", "many headers"],
)
def test_a_head_that_is_too_long(server, query, headers, status, kind):
    reply = requests.post(f"{server.url}/st-numbering?{query}", data="1 2", headers=headers)
    assert (reply.status_code, reply.json()["type"]) == (status, f"/problems/{kind}")
    assert reply.headers["X-Request-ID"] in server.log.read_text()
    assert "Access-Control-Allow-Origin" not in reply.headers


def test_a_page_may_read_why_its_request_was_too_long():
    with serving(cors_origins="https://example.org") as server:
        reply = requests.post(f"{server.url}/planarity?{'a' * 9000}", headers={"Origin": "https://example.org"})
    assert (reply.status_code, reply.headers["Access-Control-Allow-Origin"]) == (414, "*")
