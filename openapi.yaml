openapi: 3.1.0
info:
  title: Planarium
  version: 1.0.0
  summary: Can this graph be drawn without crossings? Every answer comes with a checked proof.
  description: |
    Post a graph to an operation. "Not planar" is an answer with status 200; a refusal is a problem
    document (RFC 9457) whose `detail` names the cause and the way out.

    An option is a top-level member of a JSON body or a query parameter, and the query wins. In a query,
    a vertex is named by its text and a list is comma-separated. The same request gives the same bytes back.
  license: {name: MIT, identifier: MIT}
servers: [{url: ./}]
security: [{}, {token: []}]
tags:
  - {name: Operations}
  - {name: Service, description: Open also when a token is configured.}

paths:
  /planarity:
    post:
      tags: [Operations]
      operationId: planarity
      summary: Is the graph planar?
      description: A yes is backed by an embedding that was checked and not sent. A no comes with its certificate.
      parameters:
        - $ref: "#/components/parameters/certificate"
        - $ref: "#/components/parameters/algorithm"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
      requestBody: {$ref: "#/components/requestBodies/Graph"}
      responses:
        "200":
          description: The verdict.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Planarity"}
              example:
                planar: true
                graph: {vertices: 3, edges: 3, components: 1, loops: 0, parallel_edges: 0}
                warnings: []
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /embedding:
    post:
      tags: [Operations]
      operationId: embedding
      summary: A rotation system, or a Kuratowski subdivision
      parameters:
        - $ref: "#/components/parameters/faces"
        - $ref: "#/components/parameters/multigraph"
        - $ref: "#/components/parameters/algorithm"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
      requestBody: {$ref: "#/components/requestBodies/Graph"}
      responses:
        "200":
          description: The proof, either way.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Embedding"}
              example:
                planar: true
                rotation:
                  - {vertex: a, neighbors: [b, c]}
                  - {vertex: b, neighbors: [a, c]}
                  - {vertex: c, neighbors: [b, a]}
                faces: [[a, b, c], [a, c, b]]
                outer_faces: [0]
                face_count: 2
                graph: {vertices: 3, edges: 3, components: 1, loops: 0, parallel_edges: 0}
                warnings: []
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /st-numbering:
    post:
      tags: [Operations]
      operationId: st-numbering
      summary: An st-numbering
      description: |
        s gets 1, t gets n, and every other vertex has a lower and a higher neighbour. s and t need not be
        adjacent, and the graph need not be planar. If there is no numbering, the problem `no-st-numbering`
        carries the witness.
      parameters:
        - $ref: "#/components/parameters/s"
        - $ref: "#/components/parameters/t"
        - $ref: "#/components/parameters/orientation"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
      requestBody: {$ref: "#/components/requestBodies/Graph"}
      responses:
        "200":
          description: The numbering.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/StNumbering"}
              example:
                s: a
                t: b
                numbering: [{vertex: a, number: 1}, {vertex: c, number: 2}, {vertex: b, number: 3}]
                graph: {vertices: 3, edges: 3, components: 1, loops: 0, parallel_edges: 0}
                warnings: []
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /hamiltonian-embed:
    post:
      tags: [Operations]
      operationId: hamiltonian-embed
      summary: An embedding round a Hamiltonian cycle
      description: |
        Without `cycle`, a graph that is not planar gets its `certificate` alone, and for a planar one a cycle is
        searched for. That search can end in the problems `not-hamiltonian` and `search-exhausted`.
      parameters:
        - $ref: "#/components/parameters/cycle"
        - $ref: "#/components/parameters/faces"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
      requestBody: {$ref: "#/components/requestBodies/Graph"}
      responses:
        "200":
          description: The chords inside and outside the cycle, or why they cannot be split so.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/HamiltonianEmbedding"}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /book-embedding:
    post:
      tags: [Operations]
      operationId: book-embedding
      summary: Two pages for a given order
      parameters:
        - $ref: "#/components/parameters/order"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
      requestBody: {$ref: "#/components/requestBodies/Graph"}
      responses:
        "200":
          description: Two pages without crossings, or an odd cycle of crossings.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/BookEmbedding"}
              example:
                embeddable: true
                order: [a, b, c]
                pages: [[[a, b], [a, c], [b, c]], []]
                graph: {vertices: 3, edges: 3, components: 1, loops: 0, parallel_edges: 0}
                warnings: []
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /verify:
    post:
      tags: [Operations]
      operationId: verify
      summary: Check a proof
      description: |
        Send the graph with one of `rotation`, `certificate` and `numbering`. Any answer can be merged into the
        body as it is. If it has none of the three, its `pages`, `odd_cycle` or `positions` are checked. Members that
        follow from a proof, such as `faces`, are passed over. A damaged proof is `valid: false`.
      parameters:
        - $ref: "#/components/parameters/s"
        - $ref: "#/components/parameters/t"
        - $ref: "#/components/parameters/order"
        - $ref: "#/components/parameters/cycle"
        - {name: rotation, in: query, description: JSON text; for a graph that is not JSON., schema: {type: string}}
        - {name: certificate, in: query, description: JSON text., schema: {type: string}}
        - {name: numbering, in: query, description: JSON text., schema: {type: string}}
        - {name: pages, in: query, description: JSON text., schema: {type: string}}
        - {name: odd_cycle, in: query, description: JSON text., schema: {type: string}}
        - {name: positions, in: query, description: JSON text., schema: {type: string}}
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Graph"
              properties:
                rotation: {$ref: "#/components/schemas/Rotation"}
                certificate:
                  oneOf: [{$ref: "#/components/schemas/Certificate"}, {$ref: "#/components/schemas/Separation"}]
                numbering: {$ref: "#/components/schemas/Numbering"}
            example:
              edges: [[a, b], [b, c]]
              rotation: [{vertex: a, neighbors: [b]}, {vertex: b, neighbors: [a]}, {vertex: c, neighbors: [b]}]
      responses:
        "200":
          description: Whether the proof holds.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Verification"}
              example:
                valid: false
                reason: The rotation at "b" lacks its neighbour "c".
                graph: {vertices: 3, edges: 2, components: 1, loops: 0, parallel_edges: 0}
                warnings: []
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /drawing:
    post:
      tags: [Operations]
      operationId: drawing
      summary: A drawing without crossings, or a picture of why not
      parameters:
        - $ref: "#/components/parameters/layout"
        - $ref: "#/components/parameters/output"
        - $ref: "#/components/parameters/with_edges"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
      requestBody: {$ref: "#/components/requestBodies/Graph"}
      responses:
        "200":
          description: Integer coordinates, or a standalone picture whose `<desc>` holds the warnings.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Drawing"}
            image/svg+xml:
              schema: {type: string}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /explain:
    post:
      tags: [Operations]
      operationId: explain
      summary: The planarity test, step by step
      description: Path addition, for at most 300 vertices and 1,200 edges (`PLANARIUM_MAX_EXPLAIN_VERTICES`).
      parameters:
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
      requestBody: {$ref: "#/components/requestBodies/Graph"}
      responses:
        "200":
          description: Each biconnected block; those that are not planar come last.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Explanation"}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /batch/{operation}:
    post:
      tags: [Operations]
      operationId: batch
      summary: One operation on many graphs
      description: |
        One graph on each line, as JSON, graph6 or sparse6; blank lines are passed over. The operation's options go
        in the query. The answers are streamed in order, and a bad graph spoils only its own line. If the deadline
        passes, the last line's problem has `resume`.
      parameters:
        - name: operation
          in: path
          required: true
          schema:
            enum: [planarity, embedding, st-numbering, hamiltonian-embed, book-embedding, verify, drawing, explain]
        - $ref: "#/components/parameters/certificate"
        - $ref: "#/components/parameters/faces"
        - $ref: "#/components/parameters/algorithm"
      requestBody:
        required: true
        content:
          text/plain:
            schema: {type: string}
            example: "C~\nD~{\n{\"edges\": [[1, 2]]}\n"
      responses:
        "200":
          description: A line for each graph, with `index` (from 0) and either its answer's members or `problem`.
          content:
            application/x-ndjson: {}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /health:
    get:
      tags: [Service]
      operationId: health
      summary: Is the process alive?
      responses:
        "200":
          description: It is. `compiled` is false if the core runs interpreted.
          content:
            application/json:
              schema:
                type: object
                required: [status, version, compiled]
                properties: {status: {const: ok}, version: {type: string}, compiled: {type: boolean}}
              example: {status: ok, version: 1.0.0, compiled: true}
  /ready:
    get:
      tags: [Service]
      operationId: ready
      summary: Should it get requests?
      responses:
        "200":
          description: It should.
          content:
            application/json:
              schema: {type: object, required: [status], properties: {status: {const: ready}}}
        "503": {$ref: "#/components/responses/Failed"}
  /metrics:
    get:
      tags: [Service]
      operationId: metrics
      summary: Prometheus metrics, summed over the workers
      responses:
        "200": {description: The text format., content: {text/plain: {schema: {type: string}}}}
  /problems/{name}:
    get:
      tags: [Service]
      operationId: problem
      summary: What a problem type means
      parameters: [{name: name, in: path, required: true, schema: {type: string}, example: too-large}]
      responses:
        "200":
          description: The explanation.
          content:
            application/json:
              schema: {type: object, required: [type, title, status, description]}
        4XX: {$ref: "#/components/responses/Refused"}
  /openapi.yaml:
    get:
      tags: [Service]
      operationId: openapi
      summary: This document
      responses:
        "200": {description: OpenAPI 3.1., content: {application/yaml: {}}}
  /docs:
    get:
      tags: [Service]
      operationId: docs
      summary: This document in Swagger UI
      responses:
        "200": {description: A page that needs no network., content: {text/html: {}}}
  /:
    get:
      tags: [Service]
      operationId: index
      summary: The playground, or an index of the operations
      responses:
        "200":
          description: HTML for clients that ask for it, and JSON for the rest.
          content:
            application/json:
              schema: {type: object, required: [name, version, operations]}
            text/html: {}

components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Needed only where PLANARIUM_TOKEN is set.}

  parameters:
    algorithm:
      name: algorithm
      in: query
      description: "`segments` is Mehlhorn and Mutzel's form of Hopcroft-Tarjan, and `branches` is Kocay's."
      schema: {enum: [segments, branches], default: segments}
    certificate:
      name: certificate
      in: query
      description: False asks for the verdict alone. No proof is then made, so none is checked.
      schema: {type: boolean, default: true}
    faces:
      name: faces
      in: query
      description: False leaves out `faces` and `outer_faces`.
      schema: {type: boolean, default: true}
    multigraph:
      name: multigraph
      in: query
      description: Keep loops and repeated edges in the rotation.
      schema: {type: boolean, default: false}
    s:
      name: s
      in: query
      description: The vertex with number 1. By default t's first neighbour, or the start of the first edge that is no loop.
      schema: {type: string}
    t:
      name: t
      in: query
      description: The vertex with number n. By default s's first neighbour, or the end of the first edge that is no loop.
      schema: {type: string}
    orientation:
      name: orientation
      in: query
      description: Add each edge, directed from the lower number to the higher.
      schema: {type: boolean, default: false}
    cycle:
      name: cycle
      in: query
      description: A Hamiltonian cycle. It may repeat its first vertex at the end.
      schema: {type: string}
    order:
      name: order
      in: query
      description: Every vertex once, along the spine. By default the vertex order.
      schema: {type: string}
    layout:
      name: layout
      in: query
      description: "`auto` is `readable` up to 1,500 vertices (`PLANARIUM_MAX_READABLE_VERTICES`), and `grid` beyond."
      schema: {enum: [auto, grid, readable], default: auto}
    output:
      name: output
      in: query
      description: "By default `json`, unless the `Accept` header prefers `image/svg+xml`."
      schema: {enum: [json, svg]}
    with_edges:
      name: with_edges
      in: query
      description: Add `edges`, so that the answer is enough to draw from.
      schema: {type: boolean, default: false}
    input:
      name: input
      in: query
      description: The body's format, where it should not be recognised from the content.
      schema: {enum: [json, edgelist, graph6, dimacs, mtx, graphml, gml, dot, gexf, pajek, adjlist]}
    columns:
      name: columns
      in: query
      description: The two columns of an edge list, by header or from 1, as in `2,4`.
      schema: {type: string}
    header:
      name: header
      in: query
      description: Whether an edge list has a header. By default that is worked out, with a warning.
      schema: {type: boolean}

  requestBodies:
    Graph:
      required: true
      description: |
        The JSON below, the JSON of networkx, D3, Cytoscape, graphology or JSON Graph Format, or a text format that
        `input` lists. It may be in gzip.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Graph"}
          examples:
            triangle: {value: {edges: [[a, b], [b, c], [c, a]]}}
            K3,3: {value: {edges: [[1, 4], [1, 5], [1, 6], [2, 4], [2, 5], [2, 6], [3, 4], [3, 5], [3, 6]]}}
        text/plain:
          schema: {type: string}
          examples:
            edge list: {value: "a b\nb c\nc a\n"}
            DOT: {value: "graph { a -- b -- c -- a }"}

  responses:
    Refused:
      description: |
        400 `unreadable-body` or `bad-request`; 401 `unauthorized`; 404 `not-found`; 405 `method-not-allowed`;
        408 `request-timeout`; 413 `too-large`; 415 `unsupported-media-type`; 422 `invalid-request`,
        `no-st-numbering`, `invalid-cycle`, `not-hamiltonian` or `search-exhausted`; 429 `busy`, with `Retry-After`.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
          example:
            type: /problems/invalid-request
            title: Invalid request
            status: 422
            detail: "#/edges/1/1: A vertex is a string or an integer, not null. Write it as one of those."
            errors:
              - pointer: "#/edges/1/1"
                detail: A vertex is a string or an integer, not null. Write it as one of those.
    Failed:
      description: 500 `internal-error`, also for an answer that failed its own check; 503 `deadline-exceeded` or `shutting-down`.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}

  schemas:
    Vertex:
      type: [string, integer]
      description: It comes back as it was sent. 1 and "1" are two vertices, and 2.0 is the integer 2.
    Vertices: {type: array, items: {$ref: "#/components/schemas/Vertex"}}
    Pair: {type: array, items: {$ref: "#/components/schemas/Vertex"}, minItems: 2, maxItems: 2}
    Pairs: {type: array, items: {$ref: "#/components/schemas/Pair"}}
    Count: {type: integer, minimum: 0}
    Counts: {type: array, items: {$ref: "#/components/schemas/Count"}}

    Graph:
      type: object
      description: Direction is ignored. The operation's options may stand beside these members.
      required: [edges]
      properties:
        edges: {$ref: "#/components/schemas/Pairs"}
        vertices:
          $ref: "#/components/schemas/Vertices"
          description: Every vertex, isolated ones too, in order. It may be called `nodes`. By default, first appearance.

    Answer:
      type: object
      required: [graph, warnings]
      properties:
        graph:
          type: object
          description: "`edges` counts distinct pairs; with `loops` and `parallel_edges` it adds up to the edges sent."
          required: [vertices, edges, components, loops, parallel_edges]
          additionalProperties: {$ref: "#/components/schemas/Count"}
        warnings:
          type: array
          items:
            type: object
            required: [code, detail]
            properties: {code: {type: string}, detail: {type: string}}

    Rotation:
      type: array
      description: One entry for each vertex, in vertex order.
      items:
        type: object
        required: [vertex, neighbors]
        properties:
          vertex: {$ref: "#/components/schemas/Vertex"}
          neighbors: {$ref: "#/components/schemas/Vertices", description: Clockwise.}
          edges:
            $ref: "#/components/schemas/Counts"
            description: With `multigraph`, the position of each neighbour's edge among those sent. A loop is there twice.

    Certificate:
      type: object
      description: An exact subdivision inside the graph. The paths share only their ends.
      required: [type, branch_vertices, paths]
      properties:
        type: {enum: [K5, "K3,3"]}
        branch_vertices:
          $ref: "#/components/schemas/Vertices"
          description: The first three of a K3,3 are one side.
        paths: {type: array, minItems: 9, maxItems: 10, items: {$ref: "#/components/schemas/Vertices"}}
        edges: {$ref: "#/components/schemas/Pairs", description: The edges of the paths. Every answer has it.}

    Separation:
      type: object
      description: No path joins the two `vertices`; for a cut vertex, none that avoids `vertex`, even with the edge st.
      required: [type, vertices]
      properties:
        type: {enum: [disconnected, cut_vertex]}
        vertex: {$ref: "#/components/schemas/Vertex"}
        vertices: {$ref: "#/components/schemas/Pair"}

    Numbering:
      type: array
      description: By rising number, from 1 to n.
      items:
        type: object
        required: [vertex, number]
        properties:
          vertex: {$ref: "#/components/schemas/Vertex"}
          number: {type: integer, minimum: 1}

    OddCycle:
      $ref: "#/components/schemas/Pairs"
      description: An odd number of chords. Each crosses the next, and the last crosses the first.

    Planarity:
      $ref: "#/components/schemas/Answer"
      required: [planar]
      properties:
        planar: {type: boolean}
        certificate: {$ref: "#/components/schemas/Certificate"}

    Embedding:
      $ref: "#/components/schemas/Planarity"
      properties:
        rotation: {$ref: "#/components/schemas/Rotation"}
        faces:
          type: array
          description: Closed walks. After u to v comes v to w, where w follows u among v's neighbours.
          items: {$ref: "#/components/schemas/Vertices"}
        outer_faces: {$ref: "#/components/schemas/Counts", description: "For each component, the index of its longest face."}
        face_count: {type: integer, minimum: 1, description: "Regions of the plane, in which all outer faces are one."}
      if: {properties: {planar: {const: true}}}
      then: {required: [rotation, face_count]}
      else: {required: [certificate]}

    StNumbering:
      $ref: "#/components/schemas/Answer"
      required: [s, t, numbering]
      properties:
        s: {$ref: "#/components/schemas/Vertex"}
        t: {$ref: "#/components/schemas/Vertex"}
        numbering: {$ref: "#/components/schemas/Numbering"}
        orientation: {$ref: "#/components/schemas/Pairs"}

    HamiltonianEmbedding:
      $ref: "#/components/schemas/Embedding"
      properties:
        cycle: {$ref: "#/components/schemas/Vertices"}
        inside: {$ref: "#/components/schemas/Pairs"}
        outside: {$ref: "#/components/schemas/Pairs"}
        odd_cycle: {$ref: "#/components/schemas/OddCycle"}
      dependentRequired: {rotation: [cycle, inside, outside], odd_cycle: [cycle, certificate]}

    BookEmbedding:
      $ref: "#/components/schemas/Answer"
      required: [embeddable, order]
      properties:
        embeddable: {type: boolean}
        order: {$ref: "#/components/schemas/Vertices"}
        pages: {type: array, minItems: 2, maxItems: 2, items: {$ref: "#/components/schemas/Pairs"}}
        odd_cycle: {$ref: "#/components/schemas/OddCycle"}
      oneOf: [{required: [pages]}, {required: [odd_cycle]}]

    Verification:
      $ref: "#/components/schemas/Answer"
      required: [valid]
      properties:
        valid: {type: boolean}
        reason: {type: string, description: Where the proof fails.}

    Drawing:
      $ref: "#/components/schemas/Planarity"
      required: [layout, width, height, positions]
      properties:
        layout: {enum: [grid, readable, kuratowski], description: "`kuratowski` shows a graph that is not planar."}
        width: {$ref: "#/components/schemas/Count"}
        height: {$ref: "#/components/schemas/Count"}
        positions:
          type: array
          description: In vertex order. x runs from 0 to `width`, and y upwards from 0 to `height`.
          items:
            type: object
            required: [vertex, x, "y"]
            properties:
              vertex: {$ref: "#/components/schemas/Vertex"}
              x: {$ref: "#/components/schemas/Count"}
              "y": {$ref: "#/components/schemas/Count"}
        edges: {$ref: "#/components/schemas/Pairs"}

    Explanation:
      $ref: "#/components/schemas/Planarity"
      required: [blocks]
      properties:
        blocks:
          type: array
          items:
            type: object
            description: A block of one edge has no paths and no steps.
            required: [planar, palm_tree, paths, steps]
            properties:
              planar: {type: boolean}
              palm_tree: {$ref: "#/components/schemas/PalmTree"}
              paths: {type: array, items: {$ref: "#/components/schemas/Path"}}
              steps: {type: array, items: {$ref: "#/components/schemas/Step"}}

    PalmTree:
      type: object
      required: [vertices, edges]
      properties:
        vertices:
          type: array
          items:
            type: object
            required: [vertex, preorder, parent, high_point_1, high_point_2]
            properties:
              vertex: {$ref: "#/components/schemas/Vertex"}
              preorder: {$ref: "#/components/schemas/Count", description: From 0 within the block.}
              parent: {type: [string, integer, "null"]}
              high_point_1:
                $ref: "#/components/schemas/Vertex"
                description: The vertex nearest the root that the subtree reaches by one back edge, or the vertex itself.
              high_point_2: {$ref: "#/components/schemas/Vertex", description: "The next nearest, or the vertex itself."}
        edges:
          type: array
          description: Each vertex's edges are in the order in which they are taken.
          items:
            type: object
            required: [source, target, kind, weight]
            properties:
              source: {$ref: "#/components/schemas/Vertex"}
              target: {$ref: "#/components/schemas/Vertex"}
              kind: {enum: [tree, back]}
              weight: {$ref: "#/components/schemas/Count"}

    Path:
      type: object
      required: [index, vertices, parent, base, tied, side]
      properties:
        index: {$ref: "#/components/schemas/Count"}
        vertices: {$ref: "#/components/schemas/Vertices", description: From its low attachment to its high one.}
        parent: {type: [integer, "null"], description: The path that it leaves.}
        base: {type: [integer, "null"], description: The path that it ends on.}
        tied: {type: boolean, description: Its base is not its parent.}
        side: {enum: [left, right, null], description: The final side; null for the path that cannot be added.}

    Step:
      type: object
      required: [action, path, paths, text, stack]
      properties:
        action: {enum: [extract, add, switch_sides, coalesce, remove, conflict]}
        path: {$ref: "#/components/schemas/Count", description: The path being worked on.}
        paths: {$ref: "#/components/schemas/Counts", description: The paths that the step concerns.}
        text: {type: string}
        stack:
          type: array
          description: The blocks of active paths after the step, from the initial cycle's to the newest.
          items:
            type: object
            required: [left, right]
            additionalProperties: {$ref: "#/components/schemas/Counts"}

    Problem:
      type: object
      required: [type, title, status, detail]
      properties:
        type: {type: string, pattern: "^/problems/", description: A GET there explains it.}
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        errors:
          type: array
          maxItems: 20
          items:
            type: object
            required: [detail]
            oneOf: [{required: [pointer]}, {required: [line]}]
            properties:
              detail: {type: string}
              pointer: {type: string, description: A JSON Pointer into the body.}
              parameter: {type: string, description: "The option, if it came in the query."}
              line: {type: integer, minimum: 1}
        certificate: {$ref: "#/components/schemas/Separation"}
        resume:
          type: object
          description: In a batch, the first graph without an answer, and its line (from 1).
          required: [index, line]
