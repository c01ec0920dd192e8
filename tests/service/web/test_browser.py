"""The playground and /docs in headless Chromium."""

import itertools
import json
import subprocess

import networkx as nx
import pytest
from playwright.sync_api import expect, sync_playwright
from shapely import Polygon, box, union_all

from harness import serving
from support.api import program
from support.wire import nginx_before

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
        ("read", ".edge", 12),
        ("dual", ".region", 5),
        ("triangulation", ".added", 6),
        ("outerplanarity", ".node", 8),
        ("coloring", "circle[style]", 8),
        ("decomposition", ".strong", 12),
        ("planar-subgraph", ".edge", 12),
        ("planarization", ".edge", 12),
    ],
)
def test_each_operation_has_its_picture(page, operation, selector, count):
    page.select_option("#operation", operation)
    expect(page.locator("#curl")).to_contain_text(operation)
    expect(page.locator("#figure")).to_be_visible()
    expect(page.locator("#picture").locator(selector)).to_have_count(count)


def test_it_says_the_format_and_shows_captions(page):
    page.select_option("#example", "Services (Mermaid)")
    expect(page.locator("#summary")).to_contain_text("Read as mermaid")
    expect(page.locator("#picture title").first).to_have_text("Web shop")


def test_the_tinted_faces_are_the_answers_own(page):
    submit(page, json.dumps({"edges": [[[hub, 0], [middle, 1]] for hub in "ab" for middle in range(5)]}))
    expect(page.locator("#picture .face")).to_have_count(4)
    answer = json.loads(page.inner_text("#json"))
    places = page.eval_on_selector_all("#picture .node", "all => all.map(node => node.getAttribute('transform'))")
    at = {place[10:-1].replace(" ", ","): row["vertex"] for place, row in zip(places, answer["rotation"], strict=True)}
    polygons = page.eval_on_selector_all("#picture .face", "all => all.map(face => face.getAttribute('points'))")
    inner = [face for index, face in enumerate(answer["faces"]) if index not in answer["outer_faces"]]
    assert [[at[point] for point in polygon.split()] for polygon in polygons] == inner
    shapes = [Polygon([tuple(map(float, point.split(","))) for point in polygon.split()]) for polygon in polygons]
    assert sum(shape.area for shape in shapes) == pytest.approx(union_all(shapes).area)


def test_removed_edges_are_dashed_and_a_control_edits_the_query(page):
    page.select_option("#example", "Correlations, for Edges to remove (matrix)")
    page.select_option("#operation", "planar-subgraph")
    expect(page.locator("#picture .added")).to_have_count(1)
    page.select_option("#option-by_weight", "largest")
    expect(page.locator("#curl")).to_contain_text("by_weight=largest")
    expect(page.locator("#picture .edge")).to_have_count(9)


def test_the_svg_is_a_download(page):
    page.select_option("#example", "Petersen graph (graph6)")
    expect(page.locator("#picture .node")).to_have_count(10)
    with page.expect_download() as started:
        page.click("#download")
    assert "drawn with 2 crossings" in started.value.path().read_text()


def test_no_label_covers_another(browser, api, rng):
    page = browser.new_page()
    for seed in range(12):
        graph = nx.gnm_random_graph(rng.randint(5, 30), rng.randint(8, 45), seed)
        longest, letters = rng.choice([1, 2, 3, 8, 30]), rng.choice(["WM@m", "abcdefghil-", "il.1"])
        names = {v: "".join(rng.choices(letters, k=rng.randint(1, longest))) for v in graph}
        lines = [f'{v} [label="{name}"]' for v, name in names.items()] + [f"{u} -> {v}" for u, v in graph.edges]
        svg = api.raw("/drawing?layout=planarized&output=svg&arrows=true", "digraph {" + ";".join(lines) + "}").text
        page.set_content(svg[svg.index("<svg") :])
        sides = "all => all.map(text => text.getBoundingClientRect()).map(r => [r.left, r.top, r.right, r.bottom])"
        boxes = [box(*each) for each in page.eval_on_selector_all("text", sides)]
        shapes = [box(*each) for each in page.eval_on_selector_all("circle, g rect", sides)]
        assert len(boxes) == len(shapes) == len(graph)
        assert not any(one.intersection(other).area for one, other in itertools.combinations(boxes, 2))
        assert all(sum(label.intersection(shape).area > 0 for shape in shapes) == 1 for label in boxes)
    page.close()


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


def run_in_the_docs(page):
    page.click("#operations-Operations-planarity .opblock-summary-control")
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text('"planar": true')


@pytest.mark.parametrize("path", ["docs", "docs/"])
def test_the_docs_run_an_operation(page, server, path):
    page.goto(f"{server.url}/{path}")
    run_in_the_docs(page)


def test_behind_a_proxys_prefix(page, server, tmp_path_factory):
    with nginx_before(server, server, tmp_path_factory.mktemp("nginx"), "/tools/graphs") as proxy:
        root = f"{proxy.url}/tools/graphs"
        page.goto(f"{root}/")
        expect(page.locator("#picture .face")).to_have_count(5)
        expect(page.locator("#curl")).to_contain_text(f"{root}/embedding")
        page.get_by_role("link", name="API reference").click()
        run_in_the_docs(page)
