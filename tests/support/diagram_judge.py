"""Random diagrams, and a judge of /diagram's answers that is built on shapely and shares nothing with the product."""

import itertools

import shapely

SLACK = 1e-6
HEADINGS = {"down": (0, 1), "right": (1, 0), "up": (0, -1), "left": (-1, 0)}


def random_diagram(rng, boxes, clusters=0):
    """Return a body with nested clusters, loops, repeats, labels, edges at clusters and sizes of every kind."""
    nodes = []
    for index in range(clusters):
        nodes.append({"id": f"c{index}", "label": rng.choice(["Group", "A group with a rather long title"])})
        if index and rng.random() < 0.5:
            nodes[-1]["parent"] = f"c{rng.randrange(index)}"
    for index in range(boxes):
        sizes = [
            {},
            {"label": " ".join(rng.choices(["order", "service", "x", "数据库"], k=rng.randint(1, 9)))},
            {"width": rng.randint(8, 120), "height": rng.randint(8, 60)},
            {"width": round(rng.uniform(2, 120), 3), "height": rng.uniform(2, 60)},
        ]
        nodes.append({"id": f"b{index}", **rng.choice(sizes)})
        if index < clusters:
            nodes[-1]["parent"] = f"c{index}"
        elif clusters and rng.random() < 0.6:
            nodes[-1]["parent"] = f"c{rng.randrange(clusters)}"

    def end():
        return f"c{rng.randrange(clusters)}" if clusters and rng.random() < 0.08 else f"b{rng.randrange(boxes)}"

    edges = []
    for _ in range(rng.randint(boxes // 2, 3 * boxes // 2)):
        source = end()
        edge = {"source": source, "target": source if rng.random() < 0.08 else end()}
        if edges and rng.random() < 0.1:
            edge = {"source": edges[-1]["source"], "target": edges[-1]["target"]}
        if rng.random() < 0.3:
            edge["label"] = rng.choice(["yes", "two\nlines", {"width": rng.uniform(3, 70), "height": 12.5}])
        edges.append(edge)
    return {"nodes": nodes, "edges": edges, "directed": True}


def judge(body, answer, spacing=18):
    """Assert all that a diagram promises."""
    boxes = {box["vertex"]: _shape(box) for box in answer["boxes"]}
    clusters = {cluster["cluster"]: _shape(cluster) for cluster in answer["clusters"]}
    holders = _holders(body)
    assert set(clusters) == {node["parent"] for node in body["nodes"] if "parent" in node}
    assert set(boxes) | set(clusters) == set(holders)
    assert [route["edge"] for route in answer["routes"]] == [[edge["source"], edge["target"]] for edge in body["edges"]]
    _judge_boxes(body, answer, boxes, spacing)
    _judge_clusters(boxes, clusters, holders)
    lines = [shapely.LineString(route["points"]) for route in answer["routes"]]
    labels = {index: _shape(route["label"]) for index, route in enumerate(answer["routes"]) if "label" in route}
    titles = [_shape(cluster["title"]) for cluster in answer["clusters"]]
    assert all(clusters[each["cluster"]].covers(title) for each, title in zip(answer["clusters"], titles, strict=True))
    assert set(labels) == {index for index, edge in enumerate(body["edges"]) if "label" in edge}
    for one, other in itertools.combinations([*boxes.values(), *labels.values(), *titles], 2):
        assert one.intersection(other).area < SLACK
    for index, (edge, line) in enumerate(zip(body["edges"], lines, strict=True)):
        _judge_route(edge, line, boxes, clusters, holders)
        strangers = [label for owner, label in labels.items() if owner != index]
        assert not any(line.intersects(_inside(shape)) for shape in [*strangers, *titles])
        if index in labels:
            assert line.distance(labels[index]) < SLACK
        if isinstance(edge.get("label"), dict):
            assert edge["label"].items() <= answer["routes"][index]["label"].items()
    assert answer["crossing_count"] == sum(itertools.starmap(_crossings, itertools.combinations(lines, 2)))
    assert answer["bend_count"] == sum(len(line.simplify(0).coords) - 2 for line in lines)
    whole = shapely.box(0, 0, answer["width"], answer["height"]).buffer(SLACK)
    assert all(whole.covers(shape) for shape in [*boxes.values(), *clusters.values(), *labels.values(), *lines])
    if answer["layout"] == "flow":
        _judge_flow(answer, lines, boxes | clusters, holders)


def _shape(rectangle):
    x, y = rectangle["x"], rectangle["y"]
    return shapely.box(x, y, x + rectangle["width"], y + rectangle["height"])


def _inside(shape):
    return shape.buffer(-SLACK, join_style="mitre")


def _holders(body):
    parents = {node["id"]: node.get("parent") for node in body["nodes"]}
    holders = {}
    for name, parent in parents.items():
        holders[name] = set()
        while parent is not None:
            holders[name].add(parent)
            parent = parents[parent]
    return holders


def _judge_boxes(body, answer, boxes, spacing):
    placed = {box["vertex"]: box for box in answer["boxes"]}
    for node in body["nodes"]:
        assert all(placed[node["id"]][side] == node[side] for side in ("width", "height") if side in node)
    assert all(one.distance(other) > spacing - SLACK for one, other in itertools.combinations(boxes.values(), 2))


def _judge_clusters(boxes, clusters, holders):
    for (name, cluster), (other, shape) in itertools.product(clusters.items(), (boxes | clusters).items()):
        if name in holders[other]:
            assert cluster.contains_properly(shape)
        elif other != name and other not in holders[name]:
            assert cluster.disjoint(shape)


def _judge_route(edge, line, boxes, clusters, holders):
    source, target = edge["source"], edge["target"]
    assert all((ax == bx) != (ay == by) for (ax, ay), (bx, by) in itertools.pairwise(line.coords))
    assert line.is_simple
    for end, point in (source, line.coords[0]), (target, line.coords[-1]):
        assert (boxes | clusters)[end].exterior.distance(shapely.Point(point)) < SLACK
    for name, box in boxes.items():
        assert line.intersection(box).length < SLACK if name in (source, target) else line.disjoint(box)
    for name, cluster in clusters.items():
        held = [name in holders[end] for end in (source, target)]
        if all(held) or (any(held) and name in (source, target)):
            assert cluster.covers(line)
        elif not any(held):
            assert line.disjoint(_inside(cluster))


def _crossings(one, other):
    met = [] if one.disjoint(other) else shapely.get_parts(one.intersection(other))
    for point in met:
        assert point.geom_type == "Point"
        assert point.coords[0] not in [*one.simplify(0).coords, *other.simplify(0).coords]
    return len(met)


def _judge_flow(answer, lines, shapes, holders):
    along_x, along_y = HEADINGS[answer["direction"]]

    def progress(line):
        return [along_x * x + along_y * y for x, y in line.coords]

    for index, (route, line) in enumerate(zip(answer["routes"], lines, strict=True)):
        source, target = route["edge"]
        if source != target and source not in holders[target] and target not in holders[source]:
            is_beyond = min(progress(shapes[target].exterior)) >= max(progress(shapes[source].exterior))
            assert (is_beyond and progress(line) == sorted(progress(line))) == (index not in answer["reversed"])
