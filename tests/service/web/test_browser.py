"""The playground and /docs in headless Chromium."""

import json
import subprocess

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect, sync_playwright
from shapely import STRtree, box

import families
from harness import serving
from service.operations import OPERATIONS
from support.api import K5, body_of, program
from support.wire import nginx_before

MARKUP = "<img src=x onerror=alert(1)>'\"$(id)"
K33 = "\n".join(f"{one} {other}" for one in "abc" for other in "xyz")
DRAWN = [name for name in OPERATIONS if name != "verify"]
LAPTOP, PHONE = {"width": 1366, "height": 650}, {"width": 360, "height": 640}

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    path = program("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def page(browser, server):
    """Fails the test on a script error, a dialog, a breach of the policy, or a request to another host."""
    page = browser.new_page(viewport=LAPTOP, permissions=["clipboard-read", "clipboard-write"])
    trouble = []
    page.on("pageerror", trouble.append)
    page.on("dialog", trouble.append)
    page.on("console", lambda message: "Content Security" in message.text and trouble.append(message.text))
    own = ("http://127.0.0.1:", "blob:http://127.0.0.1:", "data:")
    page.on("request", lambda sent: sent.url.startswith(own) or trouble.append(sent.url))
    page.goto(server.url)
    settle(page)
    yield page
    page.close()
    assert trouble == []


def settle(page):
    """Wait until the answer and its picture belong to the form."""
    expect(page.locator("#figure:not(.old)")).to_be_attached()
    expect(page.locator("#curl")).not_to_be_empty()


def submit(page, text):
    page.fill("#graph", text if isinstance(text, str) else json.dumps(text))
    page.press("#graph", "Control+Enter")
    settle(page)


def choose(page, control, value):
    page.select_option(control, value)
    settle(page)


def open_file(page, path, data):
    path.write_bytes(data)
    with page.expect_response("**/read*"):
        page.set_input_files("#file", path)
    settle(page)


def saved(page):
    with page.expect_download() as started:
        page.click("#download")
    return started.value.path().read_text(encoding="utf-8")


def is_shown(page, svg):
    same = """text => new DOMParser().parseFromString(text, 'image/svg+xml').documentElement
        .isEqualNode(document.querySelector('#sheet > svg'))"""
    return page.evaluate(same, svg)


def names(page):
    return page.locator("#picture .node text")


def overlapping_labels(page):
    sides = "all => all.map(text => text.getBoundingClientRect()).map(r => [r.left, r.top, r.right, r.bottom])"
    boxes = [box(*each) for each in page.eval_on_selector_all("svg text", sides)]
    meeting = STRtree(boxes).query(boxes, predicate="intersects").T
    return [(one, other) for one, other in meeting if one < other and boxes[one].intersection(boxes[other]).area > 0]


def test_it_opens_on_the_cube_with_its_faces(page):
    expect(page.locator("#verdict")).to_have_text("Planar")
    expect(page.locator("#picture .region")).to_have_count(5)
    assert json.loads(page.inner_text("#json"))["face_count"] == 6


def test_for_every_operation_the_saved_file_is_the_picture_shown_and_the_services_own(page, api):
    assert sorted(page.eval_on_selector_all("#operation option", "all => all.map(o => o.value)")) == sorted(OPERATIONS)
    pictures = set()
    for name in DRAWN:
        choose(page, "#operation", name)
        svg = saved(page)
        assert is_shown(page, svg), name
        step = "&step=1" if name == "explain" else ""
        assert svg == api.raw(f"/{name}?output=svg{step}", page.input_value("#graph")).text
        pictures.add(svg)
    assert len(pictures) >= len(DRAWN) - 2  # The verdict, the drawing and the fewest crossings are one plain cube.


def test_every_example_runs_with_its_own_options(page):
    for name in page.locator("#example option").all_inner_texts()[1:]:
        choose(page, "#example", name)
        expect(page.locator("#problems")).to_be_empty()
        expect(page.locator("#sheet svg")).to_have_count(0 if "wrong" in name else 1)
    choose(page, "#example", "Correlations (matrix)")
    expect(page.locator("#curl")).to_contain_text("planar-subgraph?by_weight=largest")
    expect(page.locator("#picture .edge-label")).to_have_count(9)


def captioned(graph, kind, rng):
    def caption():
        if kind == "cjk":
            return "".join(rng.choices("東京駅監査サービス한국", k=rng.randint(1, 22)))
        return " ".join("".join(rng.choices("WM@mabcgjyil.1É", k=rng.randint(1, 9))) for _ in range(rng.randint(1, 7)))

    nodes = [{"id": vertex, "label": caption()} for vertex in graph]
    return {"directed": True, "nodes": nodes, "edges": list(graph.edges)}


@pytest.mark.parametrize("kind", ["long", "cjk"])
def test_no_two_labels_overlap_in_any_operation(browser, api, kind, rng):
    page = browser.new_page()
    for graph in (nx.wheel_graph(9), nx.Graph([*K5, (0, 5), (5, 6), (6, 1)])):
        for name in DRAWN:
            page.set_content(api.raw(f"/{name}?output=svg", captioned(graph, kind, rng)).text)
            assert page.locator("svg text").count() >= len(graph), name
            assert overlapping_labels(page) == [], name
    page.close()


@pytest.mark.parametrize("name", DRAWN)
def test_no_two_labels_overlap_among_a_thousand_vertices(browser, api, compiled, name, rng):
    size = {"explain": 300, "diagram": 200}.get(name, 1000)  # An explanation takes no more, and a diagram is slow.
    family = families.crossed_cycle if name == "hamiltonian-embed" else families.delaunay
    graph = nx.Graph(family(size, np.random.default_rng(1)).tolist())
    if name == "diagram":
        graph = nx.bfs_tree(graph, 0)
    page = browser.new_page()
    page.set_content(api.raw(f"/{name}?output=svg", captioned(graph, rng.choice(["long", "cjk"]), rng)).text)
    assert page.locator("svg text").count() >= len(graph)
    assert overlapping_labels(page) == []
    page.close()


def test_a_small_graph_is_run_as_it_is_typed_and_the_old_answer_is_marked(page):
    held = []
    page.route("**/read*", lambda route: held.append(route), times=1)
    with page.expect_request("**/read*"):
        page.fill("#graph", K33)
        expect(page.locator("#old")).to_be_visible()
        expect(page.locator("#verdict")).not_to_have_class("yes")
        expect(page.locator("#download")).to_be_disabled()
    page.wait_for_timeout(50)
    held[0].continue_()
    expect(page.locator("#verdict")).to_contain_text("Not planar")
    expect(page.locator("#old")).to_be_hidden()
    expect(page.locator("#picture .branch, #picture .far-branch")).to_have_count(6)


def test_a_large_text_waits_for_run(page):
    page.fill("#graph", "a b\n# " + "comment " * 2600)
    expect(page.locator("#caption")).to_contain_text("Press Run")
    expect(page.locator("#old")).to_be_visible()
    page.click("#run")
    expect(names(page)).to_have_text(["a", "b"])


def test_a_picture_on_its_way_says_so_and_a_late_one_is_dropped(page):
    held = []
    page.route("**/coloring?output=svg", lambda route: held.append(route))
    with page.expect_request("**/coloring?output=svg"):
        page.select_option("#operation", "coloring")
    expect(page.locator("#caption")).to_have_text("Drawing the picture...")
    choose(page, "#operation", "triangulation")
    held[0].continue_()
    page.wait_for_timeout(200)
    expect(page.locator("#picture .added .edge")).to_have_count(6)


def test_a_reload_and_back_keep_the_text_and_answer_for_it(page):
    submit(page, K33)
    for leave_and_return in (page.reload, lambda: (page.goto(f"{page.url}health"), page.go_back())):
        leave_and_return()
        expect(page.locator("#graph")).to_have_value(K33)
        expect(page.locator("#verdict")).to_contain_text("Not planar")


def test_options_do_not_leak_to_the_next_graph_or_operation(page, tmp_path):
    open_file(page, tmp_path / "one.csv", b"a,b\nc,d\n")
    page.click("#reading summary")
    choose(page, "#option-header", "true")
    expect(names(page)).to_have_text(["c", "d"])
    choose(page, "#operation", "coloring")
    expect(page.locator("#curl")).to_contain_text("header=true")
    open_file(page, tmp_path / "two.csv", b"p,q\nq,r\n")
    expect(names(page)).to_have_text(["p", "q", "r"])
    choose(page, "#option-header", "true")
    submit(page, "u v\nv w")
    expect(names(page)).to_have_text(["u", "v", "w"])
    choose(page, "#operation", "planar-subgraph")
    page.fill("#options", "output=csv&effort=2")
    expect(page.locator("#output")).to_have_value("csv")
    choose(page, "#operation", "planarity")
    expect(page.locator("#verdict")).to_have_text("Planar")
    expect(page.locator("#options")).to_have_value("")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Müller,Möller\n", "cp1252"),
        ("Müller;Möller\r\n", "utf-16"),
        (
            '<?xml version="1.0" encoding="ISO-8859-2"?><graphml><graph edgedefault="undirected"><node id="Müller"/>'
            '<node id="Möller"/><edge source="Müller" target="Möller"/></graph></graphml>',
            "iso-8859-2",
        ),
    ],
)
def test_a_file_keeps_its_letters_when_it_is_edited(page, tmp_path, text, encoding):
    open_file(page, tmp_path / "a.txt", text.encode(encoding))
    expect(names(page)).to_have_text(["Müller", "Möller"])
    expect(page.locator("#curl")).to_contain_text("@./a.txt")
    submit(page, page.input_value("#graph") + "\n")
    expect(page.locator("#curl")).to_contain_text("--data-raw")
    expect(names(page)).to_have_text(["Müller", "Möller"])


def test_a_file_that_has_changed_on_disk_can_be_run_and_chosen_again(page, tmp_path):
    open_file(page, tmp_path / "a.txt", b"a b\n")
    assert page.input_value("#file") == ""  # A browser fires no change for the file that it already holds.
    (tmp_path / "a.txt").write_bytes(b"a b\nb c\n")
    choose(page, "#operation", "coloring")
    expect(names(page)).to_have_count(2)
    open_file(page, tmp_path / "a.txt", b"a b\nb c\n")
    expect(names(page)).to_have_count(3)


def test_it_leads_with_what_suits_the_file_until_a_question_is_chosen(page):
    square = [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]
    regions = [{"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [square]}}]
    for text, request in [
        ("digraph { {p q r} -> {s t u} }", "/diagram'"),
        ({"type": "LineString", "coordinates": square}, "/dual?coordinates=true"),
        ("flowchart LR\n  one --> two", "/diagram'"),
        ({"type": "FeatureCollection", "features": regions}, "/coloring?polygons=regions"),
        ("1 2\n2 3", "/planarity'"),
    ]:
        submit(page, text)
        expect(page.locator("#curl")).to_contain_text(request)
        expect(page.locator("#sheet svg")).to_be_visible()
        assert page.inner_text("#verdict").startswith("Not planar") == ("digraph" in text)
    choose(page, "#operation", "book-embedding")
    submit(page, "digraph { {p q r} -> {s t u} }")
    expect(page.locator("#verdict")).to_have_text("Does not fit on two pages in this order")


def test_it_filters_a_matrix_of_correlations_and_no_other_matrix(page):
    correlations = np.corrcoef(np.random.default_rng(1).normal(size=(7, 20)))
    submit(page, "\n".join(",".join(f"{value:.3f}" for value in row) for row in correlations))
    expect(page.locator("#curl")).to_contain_text("planar-subgraph?by_weight=largest")
    expect(page.locator("#picture .edge-label")).to_have_count(15)
    submit(page, "0 1 1 1\n1 0 1 1\n1 1 0 1\n1 1 1 0")
    expect(page.locator("#operation")).to_have_value("planarity")


def test_a_fault_is_worded_for_someone_at_the_page(page):
    submit(page, "digraph { a -> ; }")
    expect(page.locator("#json")).to_contain_text("curl -d")
    expect(page.locator("#problems")).to_contain_text("Broken DOT")
    expect(page.locator("#problems")).not_to_contain_text("curl")
    submit(page, K33)
    choose(page, "#operation", "verify")
    assert page.inner_text("#problems").startswith("The request has no proof.")


def test_a_refused_crossing_is_shown_on_the_map(page):
    submit(page, {"type": "MultiLineString", "coordinates": [[[0, 0], [4, 4]], [[4, 0], [0, 3]]]})
    expect(page.locator("#problems")).to_contain_text("split")
    expect(page.locator("#picture .spot")).to_be_in_viewport()
    assert is_shown(page, saved(page))


@pytest.mark.parametrize("viewport", [LAPTOP, PHONE])
def test_the_verdict_the_picture_and_an_error_are_in_view(page, viewport):
    page.set_viewport_size(viewport)
    for example in ("Services (Mermaid)", "K5 (JSON)"):
        choose(page, "#example", example)
        for part in ("#verdict", "#sheet svg", "#graph", "#operation"):
            expect(page.locator(part)).to_be_in_viewport(ratio=0.98)
    submit(page, "graph {\n a -- b\n c -- ;\n}")
    expect(page.locator("#problems")).to_be_in_viewport(ratio=1)
    assert page.evaluate("() => [document.documentElement.scrollWidth, scrollY]") == [viewport["width"], 0]


def test_vertices_are_found_and_named_by_their_captions(page):
    choose(page, "#example", "Services (Mermaid)")
    for operation in ("diagram", "coloring"):
        choose(page, "#operation", operation)
        page.fill("#find", "")
        page.fill("#find", "audit")
        ring, name = (
            page.locator("#found").bounding_box(),
            page.locator("#picture text", has_text="Audit log").bounding_box(),
        )
        assert ring["x"] < name["x"] < name["x"] + name["width"] < ring["x"] + ring["width"]
        assert ring["y"] < name["y"] < ring["y"] + ring["height"]
    page.fill("#find", "nobody")
    expect(page.locator("#done")).to_have_text("No vertex has this name")
    choose(page, "#operation", "st-numbering")
    page.fill("#options", "s=Web shop&t=Audit log")
    expect(page.locator("#verdict")).to_have_text("Numbered from Web shop to Audit log")
    expect(page.locator("#curl")).to_contain_text("s=web&t=log")


def test_the_answer_is_copied_and_saved_in_each_of_its_outputs(page, api):
    choose(page, "#operation", "planar-subgraph")
    assert page.locator("#output option").all_inner_texts() == ["SVG", "JSON", "CSV"]
    for output in ("svg", "json", "csv"):
        own = api.raw(f"/planar-subgraph?output={output}", page.input_value("#graph")).text
        page.select_option("#output", output)
        assert saved(page).splitlines() == own.splitlines()
        page.click("#copy")
        expect(page.locator("#done")).to_have_text("Copied")
        assert page.evaluate("() => navigator.clipboard.readText()").splitlines() == own.splitlines()


def test_a_graph_that_is_too_large_to_draw_well_says_so(page, tmp_path, compiled):
    open_file(page, tmp_path / "large.gr", b"p edge 40000 1\ne 1 2\n")
    expect(page.locator("#verdict")).to_have_text("Planar")
    expect(page.locator("#caption")).to_contain_text("too large to draw well")
    stacked = families.maximal_planar(600, np.random.default_rng(1))
    open_file(page, tmp_path / "stacked.json", json.dumps(stacked.tolist()).encode())
    expect(page.locator("#caption")).to_contain_text("too large to draw well")
    expect(page.locator("#sheet svg")).to_have_count(0)
    page.click("#anyway")
    expect(names(page)).to_have_count(600)


def test_a_new_operation_needs_no_script(page, server):
    def described(route):
        index = route.fetch().json()
        field = {"name": "depth", "kind": "number", "help": "", "reads_body": False, "names_vertices": False}
        question = {"operation": "novel", "question": "Is it new?", "outputs": ["json", "svg"], "fields": [field]}
        index["playground"]["questions"].append(question)
        route.fulfill(json=index)

    def answered(route):
        if "output=svg" in route.request.url:
            return route.fulfill(response=route.fetch(url=f"{server.url}/coloring?output=svg"))
        return route.fulfill(json={"graph": {"vertices": 8, "edges": 12}, "warnings": []})

    page.route(
        f"{server.url}/", lambda route: described(route) if route.request.resource_type == "fetch" else route.fallback()
    )
    page.route("**/novel*", answered)
    page.reload()
    choose(page, "#operation", "Is it new?")
    expect(page.locator("#option-depth")).to_be_visible()
    expect(names(page)).to_have_count(8)


def test_markup_stays_text_in_the_page_and_in_the_shell(page):
    submit(page, {"edges": [[MARKUP, 2**70], [2**70, 2**70 + 1]], MARKUP: 1})
    expect(names(page)).to_have_text([MARKUP, str(2**70), str(2**70 + 1)])
    expect(page.locator("#warnings")).to_contain_text("<img")
    assert page.locator("img").count() == 0
    program("curl")
    shown = subprocess.run(["sh", "-c", page.inner_text("#curl")], capture_output=True, check=True).stdout
    assert json.loads(shown) == json.loads(page.inner_text("#json"))


def test_a_problem_leads_to_its_line(page):
    submit(page, "graph {\n a -- b\n c -- ;\n}")
    page.get_by_role("button", name="Line 3").click()
    selected = page.eval_on_selector("#graph", "area => area.value.slice(area.selectionStart, area.selectionEnd)")
    assert selected == " c -- ;"


def test_stepping_forwards_and_back_by_keyboard(page):
    choose(page, "#operation", "explain")
    expect(page.locator("#sentence")).to_contain_text("Extract path 0")
    expect(page.locator("#picture .current .edge")).to_have_count(4)
    page.press("#forward", "Enter")
    expect(page.locator("#stack li")).to_have_text(["left: 0; right: none"])
    page.press("#back", "Enter")
    expect(page.locator("#stack li")).to_have_count(0)
    submit(page, body_of(nx.complete_graph(5)))
    page.press("#step", "End")
    expect(page.locator("#picture .note")).to_contain_text("not planar")
    assert is_shown(page, saved(page))


def test_zoom_and_pan_by_keyboard(page):
    views = []
    for key in ("0", "+", "ArrowLeft", "0"):
        page.press("#picture", key)
        views.append(str(page.locator("#sheet svg").bounding_box()))
    assert len(set(views)) == 3
    assert views[0] == views[-1]


def test_the_token_field(page):
    with serving(token="sesame") as guarded:
        page.goto(guarded.url)
        expect(page.locator("#verdict")).to_have_text("Unauthorized")
        page.fill("#token", "sesame")
        page.click("#run")
        expect(names(page)).to_have_count(8)
        assert "sesame" not in page.inner_text("#curl") + page.evaluate("() => JSON.stringify(sessionStorage)")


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
        expect(page.locator("#picture .region")).to_have_count(5)
        expect(page.locator("#curl")).to_contain_text(f"{root}/embedding")
        page.get_by_role("link", name="API reference").click()
        run_in_the_docs(page)
