"""The playground and /docs in headless Chromium."""

import json
import subprocess

import pytest
from playwright.sync_api import expect, sync_playwright

from harness import serving
from support.api import program

MARKUP = "<img src=x onerror=alert(1)>'\"$(id)"


@pytest.fixture(scope="module")
def browser():
    path = program("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def page(browser, server):
    """Fails the test on a script error, a dialog, a breach of the policy, or a request to another host."""
    page = browser.new_page()
    trouble = []
    page.on("pageerror", trouble.append)
    page.on("dialog", trouble.append)
    page.on("console", lambda message: "Content Security" in message.text and trouble.append(message.text))
    page.on(
        "request",
        lambda sent: sent.url.startswith(("http://127.0.0.1:", "data:")) or trouble.append(sent.url),
    )
    page.goto(server.url)
    expect(page.locator("#picture .node")).to_have_count(8)
    yield page
    page.close()
    assert trouble == []


def submit(page, text):
    page.fill("#graph", text)
    page.press("#graph", "Control+Enter")


def test_it_opens_on_the_cube_with_its_faces(page):
    expect(page.locator("#verdict")).to_have_text("Planar")
    expect(page.locator("#picture .face")).to_have_count(5)
    assert json.loads(page.inner_text("#json"))["face_count"] == 6


def test_a_graph_that_is_not_planar_shows_why(page):
    page.select_option("#example", "Petersen graph (graph6)")
    expect(page.locator("#verdict")).to_contain_text("K3,3")
    expect(page.locator("#picture .branch, #picture .far-branch")).to_have_count(6)


@pytest.mark.parametrize(
    ("operation", "selector", "count"),
    [
        ("st-numbering", ".beside", 8),
        ("hamiltonian-embed", ".left, .right", 4),
        ("book-embedding", ".node", 8),
        ("drawing", ".edge", 12),
    ],
)
def test_each_operation_has_its_picture(page, operation, selector, count):
    page.select_option("#operation", operation)
    expect(page.locator("#curl")).to_contain_text(operation)
    expect(page.locator("#figure")).to_be_visible()
    expect(page.locator("#picture").locator(selector)).to_have_count(count)


def test_markup_stays_text_in_the_page_and_in_the_shell(page):
    submit(page, json.dumps({"edges": [[MARKUP, 2**70], [2**70, 2**70 + 1]], MARKUP: 1}))
    expect(page.locator("#picture title")).to_have_text([MARKUP, str(2**70), str(2**70 + 1)])
    expect(page.locator("#warnings")).to_contain_text("<img")
    assert page.locator("img").count() == 0
    program("curl")
    shown = subprocess.run(["sh", "-c", page.inner_text("#curl")], capture_output=True, check=True).stdout
    assert json.loads(shown) == json.loads(page.inner_text("#json"))


def test_a_problem_leads_to_its_line(page):
    submit(page, "graph {\n a -- b\n c -- ;\n}")
    page.get_by_role("button", name="Line 3").click()
    assert (
        page.eval_on_selector("#graph", "area => area.value.slice(area.selectionStart, area.selectionEnd)") == " c -- ;"
    )


def test_a_file_is_sent_as_it_is(page):
    page.set_input_files("#file", {"name": "a.csv", "mimeType": "text/csv", "buffer": "ä;b\r\n".encode("utf-16")})
    expect(page.locator("#picture title")).to_have_text(["ä", "b"])
    expect(page.locator("#curl")).to_contain_text("@./a.csv")


def test_stepping_forwards_and_back_by_keyboard(page):
    page.select_option("#operation", "explain")
    expect(page.locator("#sentence")).to_contain_text("Extract path 0")
    page.press("#forward", "Enter")
    expect(page.locator("#stack li")).to_have_text(["left: 0; right: none"])
    page.press("#back", "Enter")
    expect(page.locator("#stack li")).to_have_count(0)
    page.select_option("#example", "K5 (JSON)")
    expect(page.locator("#picture .node")).to_have_count(5)
    page.press("#step", "End")
    expect(page.locator("#sentence")).to_contain_text("not planar")


def test_zoom_and_pan_by_keyboard(page):
    views = []
    for key in ("0", "+", "ArrowLeft", "0"):
        page.press("#picture", key)
        views.append(page.get_attribute("#picture", "viewBox"))
    assert len(set(views)) == 3
    assert views[0] == views[-1]


def test_it_fits_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("() => document.documentElement.scrollWidth") <= 360


def test_the_token_field(page):
    with serving(token="sesame") as guarded:
        page.goto(guarded.url)
        expect(page.locator("#verdict")).to_have_text("Unauthorized")
        page.fill("#token", "sesame")
        page.click("#run")
        expect(page.locator("#picture .node")).to_have_count(8)
        assert "sesame" not in page.inner_text("#curl")


def test_the_docs_run_an_operation(page, server):
    page.goto(f"{server.url}/docs")
    page.click("#operations-Operations-planarity .opblock-summary-control")
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text('"planar": true')
