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
        - $ref: "#/components/parameters/algorithm"
        - $ref: "#/components/parameters/certificate"
        - $ref: "#/components/parameters/edge_ids"
        - $ref: "#/components/parameters/output"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
        - $ref: "#/components/parameters/weight"
        - $ref: "#/components/parameters/strict"
        - $ref: "#/components/parameters/polygons"
        - $ref: "#/components/parameters/touch"
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/object"
        - $ref: "#/components/parameters/split"
        - $ref: "#/components/parameters/snap"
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
            image/svg+xml:
              schema: {type: string}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /embedding:
    post:
      tags: [Operations]
      operationId: embedding
      summary: A rotation system, or a Kuratowski subdivision
      parameters:
        - $ref: "#/components/parameters/algorithm"
        - $ref: "#/components/parameters/faces"
        - $ref: "#/components/parameters/positions"
        - $ref: "#/components/parameters/coordinates"
        - $ref: "#/components/parameters/rotation"
        - $ref: "#/components/parameters/outer"
        - $ref: "#/components/parameters/ordered"
        - $ref: "#/components/parameters/multigraph"
        - $ref: "#/components/parameters/edge_ids"
        - $ref: "#/components/parameters/output"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
        - $ref: "#/components/parameters/weight"
        - $ref: "#/components/parameters/strict"
        - $ref: "#/components/parameters/polygons"
        - $ref: "#/components/parameters/touch"
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/object"
        - $ref: "#/components/parameters/split"
        - $ref: "#/components/parameters/snap"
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
            image/svg+xml:
              schema: {type: string}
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
        - $ref: "#/components/parameters/multigraph"
        - $ref: "#/components/parameters/edge_ids"
        - $ref: "#/components/parameters/output"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
        - $ref: "#/components/parameters/weight"
        - $ref: "#/components/parameters/strict"
        - $ref: "#/components/parameters/polygons"
        - $ref: "#/components/parameters/touch"
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/object"
        - $ref: "#/components/parameters/split"
        - $ref: "#/components/parameters/snap"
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
            image/svg+xml:
              schema: {type: string}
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
        - $ref: "#/components/parameters/faces"
        - $ref: "#/components/parameters/cycle"
        - $ref: "#/components/parameters/multigraph"
        - $ref: "#/components/parameters/edge_ids"
        - $ref: "#/components/parameters/output"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
        - $ref: "#/components/parameters/weight"
        - $ref: "#/components/parameters/strict"
        - $ref: "#/components/parameters/polygons"
        - $ref: "#/components/parameters/touch"
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/object"
        - $ref: "#/components/parameters/split"
        - $ref: "#/components/parameters/snap"
      requestBody: {$ref: "#/components/requestBodies/Graph"}
      responses:
        "200":
          description: The chords inside and outside the cycle, or why they cannot be split so.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/HamiltonianEmbedding"}
            image/svg+xml:
              schema: {type: string}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /book-embedding:
    post:
      tags: [Operations]
      operationId: book-embedding
      summary: Two pages for a given order
      parameters:
        - $ref: "#/components/parameters/order"
        - $ref: "#/components/parameters/multigraph"
        - $ref: "#/components/parameters/edge_ids"
        - $ref: "#/components/parameters/output"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
        - $ref: "#/components/parameters/weight"
        - $ref: "#/components/parameters/strict"
        - $ref: "#/components/parameters/polygons"
        - $ref: "#/components/parameters/touch"
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/object"
        - $ref: "#/components/parameters/split"
        - $ref: "#/components/parameters/snap"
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
            image/svg+xml:
              schema: {type: string}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /verify:
    post:
      tags: [Operations]
      operationId: verify
      summary: Check a proof
      description: |
        Merge any answer into the graph's JSON, as it is. Every claim in it is checked, and `checked` lists which
        were. At most one of `rotation`, `certificate` and `numbering` may be there. Damage is `valid: false`.
      parameters:
        - $ref: "#/components/parameters/s"
        - $ref: "#/components/parameters/t"
        - $ref: "#/components/parameters/order"
        - $ref: "#/components/parameters/rotation"
        - $ref: "#/components/parameters/proof"
        - $ref: "#/components/parameters/numbering"
        - $ref: "#/components/parameters/pages"
        - $ref: "#/components/parameters/odd_cycle"
        - $ref: "#/components/parameters/positions"
        - $ref: "#/components/parameters/cycle"
        - $ref: "#/components/parameters/outer"
        - {name: boxes, in: query, description: "The boxes of a diagram, as JSON.", schema: {type: string}}
        - {name: clusters, in: query, description: "The clusters of a diagram, as JSON.", schema: {type: string}}
        - {name: routes, in: query, description: "The routes of a diagram, as JSON.", schema: {type: string}}
        - {name: reversed, in: query, description: "The reversed of a diagram, as JSON.", schema: {type: string}}
        - {name: width, in: query, description: "The width that is claimed.", schema: {type: string}}
        - {name: height, in: query, description: "The height that is claimed.", schema: {type: string}}
        - {name: crossing_count, in: query, description: "The crossing_count that is claimed.", schema: {type: string}}
        - {name: bend_count, in: query, description: "The bend_count that is claimed.", schema: {type: string}}
        - {name: spacing, in: query, description: "The least gap between the boxes of a diagram.", schema: {type: string}}
        - {name: layout, in: query, description: "The layout of a drawing or a diagram.", schema: {type: string}}
        - {name: direction, in: query, description: "Where the edges of a diagram's flow run.", schema: {type: string}}
        - $ref: "#/components/parameters/coordinates"
        - $ref: "#/components/parameters/multigraph"
        - $ref: "#/components/parameters/edge_ids"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
        - $ref: "#/components/parameters/weight"
        - $ref: "#/components/parameters/strict"
        - $ref: "#/components/parameters/polygons"
        - $ref: "#/components/parameters/touch"
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/object"
        - $ref: "#/components/parameters/split"
        - $ref: "#/components/parameters/snap"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Claims"}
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
                checked: [rotation]
                unchecked: []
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
        - $ref: "#/components/parameters/with_edges"
        - $ref: "#/components/parameters/arrows"
        - $ref: "#/components/parameters/effort"
        - $ref: "#/components/parameters/seed"
        - $ref: "#/components/parameters/rotation"
        - $ref: "#/components/parameters/outer"
        - $ref: "#/components/parameters/ordered"
        - $ref: "#/components/parameters/multigraph"
        - $ref: "#/components/parameters/edge_ids"
        - $ref: "#/components/parameters/output"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
        - $ref: "#/components/parameters/weight"
        - $ref: "#/components/parameters/strict"
        - $ref: "#/components/parameters/polygons"
        - $ref: "#/components/parameters/touch"
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/object"
        - $ref: "#/components/parameters/split"
        - $ref: "#/components/parameters/snap"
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
        - $ref: "#/components/parameters/step"
        - $ref: "#/components/parameters/edge_ids"
        - $ref: "#/components/parameters/output"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
        - $ref: "#/components/parameters/weight"
        - $ref: "#/components/parameters/strict"
        - $ref: "#/components/parameters/polygons"
        - $ref: "#/components/parameters/touch"
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/object"
        - $ref: "#/components/parameters/split"
        - $ref: "#/components/parameters/snap"
      requestBody: {$ref: "#/components/requestBodies/Graph"}
      responses:
        "200":
          description: Each biconnected block; those that are not planar come last.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Explanation"}
            image/svg+xml:
              schema: {type: string}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /read:
    post:
      tags: [Operations]
      operationId: read
      summary: What was read from the body
      description: |
        The answer can be posted to any operation as the same graph.
      parameters:
        - $ref: "#/components/parameters/edge_ids"
        - $ref: "#/components/parameters/output"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
        - $ref: "#/components/parameters/weight"
        - $ref: "#/components/parameters/strict"
        - $ref: "#/components/parameters/polygons"
        - $ref: "#/components/parameters/touch"
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/object"
        - $ref: "#/components/parameters/split"
        - $ref: "#/components/parameters/snap"
      requestBody: {$ref: "#/components/requestBodies/Graph"}
      responses:
        "200":
          description: The graph as it was understood.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Reading"}
            image/svg+xml:
              schema: {type: string}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /dual:
    post:
      tags: [Operations]
      operationId: dual
      summary: The regions of an embedding, and the two sides of each edge
      description: |
        Choose the embedding with one of `positions`, `coordinates`, `rotation` and `outer`.
      parameters:
        - $ref: "#/components/parameters/positions"
        - $ref: "#/components/parameters/coordinates"
        - $ref: "#/components/parameters/rotation"
        - $ref: "#/components/parameters/outer"
        - $ref: "#/components/parameters/ordered"
        - $ref: "#/components/parameters/multigraph"
        - $ref: "#/components/parameters/edge_ids"
        - $ref: "#/components/parameters/map"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
        - $ref: "#/components/parameters/weight"
        - $ref: "#/components/parameters/strict"
        - $ref: "#/components/parameters/polygons"
        - $ref: "#/components/parameters/touch"
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/object"
        - $ref: "#/components/parameters/split"
        - $ref: "#/components/parameters/snap"
      requestBody: {$ref: "#/components/requestBodies/Graph"}
      responses:
        "200":
          description: The regions, or the certificate that the graph is not planar.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Dual"}
            application/geo+json:
              schema: {type: string}
            image/svg+xml:
              schema: {type: string}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /triangulation:
    post:
      tags: [Operations]
      operationId: triangulation
      summary: The edges that make every face a triangle
      parameters:
        - $ref: "#/components/parameters/positions"
        - $ref: "#/components/parameters/coordinates"
        - $ref: "#/components/parameters/rotation"
        - $ref: "#/components/parameters/outer"
        - $ref: "#/components/parameters/ordered"
        - $ref: "#/components/parameters/edge_ids"
        - $ref: "#/components/parameters/output"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
        - $ref: "#/components/parameters/weight"
        - $ref: "#/components/parameters/strict"
        - $ref: "#/components/parameters/polygons"
        - $ref: "#/components/parameters/touch"
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/object"
        - $ref: "#/components/parameters/split"
        - $ref: "#/components/parameters/snap"
      requestBody: {$ref: "#/components/requestBodies/Graph"}
      responses:
        "200":
          description: A simple triangulation that extends the embedding, or the certificate.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Triangulation"}
            image/svg+xml:
              schema: {type: string}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /outerplanarity:
    post:
      tags: [Operations]
      operationId: outerplanarity
      summary: Can all vertices lie on the outer face?
      parameters:
        - $ref: "#/components/parameters/edge_ids"
        - $ref: "#/components/parameters/output"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
        - $ref: "#/components/parameters/weight"
        - $ref: "#/components/parameters/strict"
        - $ref: "#/components/parameters/polygons"
        - $ref: "#/components/parameters/touch"
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/object"
        - $ref: "#/components/parameters/split"
        - $ref: "#/components/parameters/snap"
      requestBody: {$ref: "#/components/requestBodies/Graph"}
      responses:
        "200":
          description: An order round a circle, or a subdivided K4 or K2,3.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Outerplanarity"}
            image/svg+xml:
              schema: {type: string}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /coloring:
    post:
      tags: [Operations]
      operationId: coloring
      summary: Few colours, with neighbours different
      description: |
        Two colours for a bipartite graph, and at most five, in practice four, for a planar one. Any graph is coloured.
      parameters:
        - $ref: "#/components/parameters/edge_ids"
        - $ref: "#/components/parameters/map"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
        - $ref: "#/components/parameters/weight"
        - $ref: "#/components/parameters/strict"
        - $ref: "#/components/parameters/polygons"
        - $ref: "#/components/parameters/touch"
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/object"
        - $ref: "#/components/parameters/split"
        - $ref: "#/components/parameters/snap"
      requestBody: {$ref: "#/components/requestBodies/Graph"}
      responses:
        "200":
          description: The colouring.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Coloring"}
            application/geo+json:
              schema: {type: string}
            image/svg+xml:
              schema: {type: string}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /decomposition:
    post:
      tags: [Operations]
      operationId: decomposition
      summary: Blocks, SPQR trees and the number of embeddings
      parameters:
        - $ref: "#/components/parameters/edge_ids"
        - $ref: "#/components/parameters/output"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
        - $ref: "#/components/parameters/weight"
        - $ref: "#/components/parameters/strict"
        - $ref: "#/components/parameters/polygons"
        - $ref: "#/components/parameters/touch"
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/object"
        - $ref: "#/components/parameters/split"
        - $ref: "#/components/parameters/snap"
      requestBody: {$ref: "#/components/requestBodies/Graph"}
      responses:
        "200":
          description: Every block, planar or not.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Decomposition"}
            image/svg+xml:
              schema: {type: string}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /planar-subgraph:
    post:
      tags: [Operations]
      operationId: planar-subgraph
      summary: The edges to remove, or the planar maximally filtered graph
      description: |
        Without `by_weight`, a search for the fewest edges to remove. With it, the edges are taken by weight, ties in
        the order sent, and each is kept that leaves the graph planar.
      parameters:
        - $ref: "#/components/parameters/effort"
        - $ref: "#/components/parameters/seed"
        - $ref: "#/components/parameters/by_weight"
        - $ref: "#/components/parameters/multigraph"
        - $ref: "#/components/parameters/edge_ids"
        - $ref: "#/components/parameters/table"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
        - $ref: "#/components/parameters/weight"
        - $ref: "#/components/parameters/strict"
        - $ref: "#/components/parameters/polygons"
        - $ref: "#/components/parameters/touch"
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/object"
        - $ref: "#/components/parameters/split"
        - $ref: "#/components/parameters/snap"
      requestBody: {$ref: "#/components/requestBodies/Graph"}
      responses:
        "200":
          description: What is kept. As CSV, the kept edges alone.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/PlanarSubgraph"}
            text/csv:
              schema: {type: string}
            image/svg+xml:
              schema: {type: string}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /planarization:
    post:
      tags: [Operations]
      operationId: planarization
      summary: Few crossings, and which edges make them
      description: |
        No edge crosses itself or an edge with which it shares an end, and no two cross twice. A graph that needs more
        crossings than `PLANARIUM_MAX_CROSSINGS` is `too-large`.
      parameters:
        - $ref: "#/components/parameters/effort"
        - $ref: "#/components/parameters/seed"
        - $ref: "#/components/parameters/multigraph"
        - $ref: "#/components/parameters/edge_ids"
        - $ref: "#/components/parameters/output"
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
        - $ref: "#/components/parameters/weight"
        - $ref: "#/components/parameters/strict"
        - $ref: "#/components/parameters/polygons"
        - $ref: "#/components/parameters/touch"
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/object"
        - $ref: "#/components/parameters/split"
        - $ref: "#/components/parameters/snap"
      requestBody: {$ref: "#/components/requestBodies/Graph"}
      responses:
        "200":
          description: The crossings. With a vertex at each, the graph is planar.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Planarization"}
            image/svg+xml:
              schema: {type: string}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /diagram:
    post:
      tags: [Operations]
      operationId: diagram
      summary: Boxes joined by horizontal and vertical lines, with few crossings
      description: |
        Every edge sent is drawn, loops and repeats too. A node may have `width`, `height`, `label` and `parent`, and an
        edge a `label`. A size that is given is kept; otherwise the box fits its text. A node that is another's `parent`
        is a cluster. A graph beyond `PLANARIUM_MAX_DIAGRAM_BOXES` or `PLANARIUM_MAX_DIAGRAM_CROSSINGS` is `too-large`.
      parameters:
        - name: layout
          in: query
          description: "`flow` runs the edges one way. `orthogonal` ignores their direction, for the fewest crossings. `auto` is `flow` for a directed file."
          schema: {type: string, enum: [auto, flow, orthogonal], default: auto}
        - name: direction
          in: query
          description: Where the edges of a flow run. By default it is as the file says, or `down`.
          schema: {type: string, enum: [down, right, up, left]}
        - name: spacing
          in: query
          description: The least gap between two boxes, up to 10,000. By default it is as the file says, or 18.
          schema: {type: number, minimum: 0}
        - $ref: "#/components/parameters/effort"
        - $ref: "#/components/parameters/seed"
        - $ref: "#/components/parameters/edge_ids"
        - name: output
          in: query
          description: "`dot` has positions for `neato -n2`. `elk` needs an ELK body, and returns it with its layout."
          schema: {type: string, enum: [json, svg, dot, elk], default: json}
        - $ref: "#/components/parameters/input"
        - $ref: "#/components/parameters/columns"
        - $ref: "#/components/parameters/header"
        - $ref: "#/components/parameters/weight"
        - $ref: "#/components/parameters/strict"
        - $ref: "#/components/parameters/polygons"
        - $ref: "#/components/parameters/touch"
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/object"
        - $ref: "#/components/parameters/split"
        - $ref: "#/components/parameters/snap"
      requestBody: {$ref: "#/components/requestBodies/Graph"}
      responses:
        "200":
          description: The layout. y runs downwards, and x and y are a rectangle's top left corner.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Diagram"}
            image/svg+xml:
              schema: {type: string}
            text/vnd.graphviz:
              schema: {type: string}
        4XX: {$ref: "#/components/responses/Refused"}
        5XX: {$ref: "#/components/responses/Failed"}

  /batch/{operation}:
    post:
      tags: [Operations]
      operationId: batch
      summary: One operation on many graphs
      description: |
        One graph on each line, as JSON, graph6, sparse6 or plantri's ASCII code, or a stream in planar_code. Blank
        lines are passed over. The operation's options go in the query. The answers are streamed in order, and a bad
        graph spoils only its own line. If the deadline passes, the last line's problem has `resume`.

        With `keep`, the answer is the records whose answer is that, byte for byte as they were sent. A record that
        cannot be judged gives a problem, or, once the stream has begun, a last line with the problem and a broken
        connection.
      parameters:
        - name: operation
          in: path
          required: true
          schema:
            type: string
            enum:
              - planarity
              - embedding
              - st-numbering
              - hamiltonian-embed
              - book-embedding
              - verify
              - drawing
              - explain
              - read
              - dual
              - triangulation
              - outerplanarity
              - coloring
              - decomposition
              - planar-subgraph
              - planarization
              - diagram
        - name: keep
          in: query
          description: Return the records whose answer is this, in place of the answers.
          schema: {type: string, enum: ["yes", "no"]}
        # Without defaults: a generated client would send those, and each operation takes only its own options.
        - {name: certificate, in: query, schema: {type: boolean}}
        - {name: faces, in: query, schema: {type: boolean}}
        - {name: algorithm, in: query, schema: {type: string}}
        - {name: layout, in: query, schema: {type: string}}
        - {name: effort, in: query, schema: {type: integer}}
        - {name: seed, in: query, schema: {type: integer}}
        - {name: by_weight, in: query, schema: {type: string}}
        - {name: coordinates, in: query, schema: {type: boolean}}
        - {name: multigraph, in: query, schema: {type: boolean}}
        - {name: edge_ids, in: query, schema: {type: string}}
        - {name: strict, in: query, schema: {type: boolean}}
      requestBody:
        required: true
        content:
          text/plain:
            schema: {type: string}
            example: "C~\nD~{\n{\"edges\": [[1, 2]]}\n"
          application/octet-stream:
            schema: {type: string, format: binary}
      responses:
        "200":
          description: A line for each graph, with `index` (from 0) and either its answer's members or `problem`.
          content:
            application/x-ndjson: {}
            text/plain:
              schema: {type: string, description: "The same lines, if the `Accept` header prefers this type. A filter's lines always have it."}
            application/octet-stream:
              schema: {type: string, format: binary, description: The records that a filter keeps of planar_code.}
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
      description: |
        `segments` is Mehlhorn and Mutzel's form of Hopcroft-Tarjan, `branches` is Kocay's, and `vertices` is Lempel,
        Even and Cederbaum's test with PQ-trees.
      schema: {type: string, enum: [segments, branches, vertices], default: segments}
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
      description: Count loops and repeated edges as edges of their own. `edge_ids` implies it.
      schema: {type: boolean, default: false}
    edge_ids:
      name: edge_ids
      in: query
      description: |
        Put a list of ids beside each list of edges. `position` numbers the edges sent from 0. Any other value names
        the column or attribute that holds the ids, such as `id`.
      schema: {type: string}
    ordered:
      name: ordered
      in: query
      description: The file's lists of neighbours are the rotation. This is the default for plantri's formats and for an answer of `/dual`.
      schema: {type: boolean}
    step:
      name: step
      in: query
      description: With `output=svg`, show this step, counted from 1 over all blocks.
      schema: {type: integer, minimum: 1, maximum: 1000000}
    polygons:
      name: polygons
      in: query
      description: |
        With `regions`, each feature of a map is a vertex, and neighbours are joined. With `outlines`, its corners are the
        vertices. The default is `regions` for TopoJSON and for `/coloring?output=geojson`.
      schema: {type: string, enum: [regions, outlines]}
    touch:
      name: touch
      in: query
      description: Whether neighbouring regions must share a stretch of border or overlap, or whether a point is enough.
      schema: {type: string, enum: [border, corner], default: border}
    name:
      name: name
      in: query
      description: The property that names a region. By default it is the features' `id` if those differ, and else their position.
      schema: {type: string}
    object:
      name: object
      in: query
      description: Which object of a TopoJSON file to read. It is needed when there are several.
      schema: {type: string}
    split:
      name: split
      in: query
      description: Put a vertex wherever lines cross or touch.
      schema: {type: boolean, default: false}
    snap:
      name: snap
      in: query
      description: Treat what is nearer than this, in the coordinates' unit, as touching.
      schema: {type: number, minimum: 0, default: 0}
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
      description: |
        As JSON, `auto` is `readable` up to 1,500 vertices (`PLANARIUM_MAX_READABLE_VERTICES`), and `grid` beyond.
        `planarized` also draws a graph that is not planar, with few crossings.
      schema: {type: string, enum: [auto, grid, readable, planarized], default: auto}
    output:
      name: output
      in: query
      description: "By default `json`, unless the `Accept` header prefers `image/svg+xml`."
      schema: {type: string, enum: [json, svg]}
    with_edges:
      name: with_edges
      in: query
      description: Add `edges`, so that the answer is enough to draw from.
      schema: {type: boolean, default: false}
    arrows:
      name: arrows
      in: query
      description: In an SVG, point each edge at its second end. By default a directed file has arrows.
      schema: {type: boolean}
    positions:
      name: positions
      in: query
      description: "A straight-line drawing, as JSON text. Its embedding is used; if it has a crossing, that is `edges-cross`."
      schema: {type: string}
    coordinates:
      name: coordinates
      in: query
      description: As `positions`, with those that the file's own nodes have.
      schema: {type: boolean, default: false}
    rotation:
      name: rotation
      in: query
      description: A rotation system as JSON text, shaped as in the answers or as a map from each vertex to its neighbours.
      schema: {type: string}
    outer:
      name: outer
      in: query
      description: Vertices that must all lie on the outer face. If they cannot, that is `no-such-embedding`.
      schema: {type: string}
    effort:
      name: effort
      in: query
      description: Multiplies the steps of the search. For one seed, more never gives a worse result.
      schema: {type: integer, minimum: 1, maximum: 100, default: 1}
    seed:
      name: seed
      in: query
      description: Chooses among the search's random ways.
      schema: {type: integer, minimum: 0, maximum: 4294967295, default: 0}
    by_weight:
      name: by_weight
      in: query
      description: Which weights go first. `absolute` takes the largest without regard to their sign.
      schema: {type: string, enum: [largest, smallest, absolute]}
    table:
      name: output
      in: query
      description: The answer, its picture, or the kept edges alone.
      schema: {type: string, enum: [json, svg, csv]}
    map:
      name: output
      in: query
      description: The answer, its picture, or the map's features with the answer among their properties.
      schema: {type: string, enum: [json, svg, geojson]}
    proof:
      name: certificate
      in: query
      description: JSON text, for a graph that is not JSON.
      schema: {type: string}
    numbering:
      name: numbering
      in: query
      description: JSON text.
      schema: {type: string}
    pages:
      name: pages
      in: query
      description: JSON text.
      schema: {type: string}
    odd_cycle:
      name: odd_cycle
      in: query
      description: JSON text.
      schema: {type: string}
    input:
      name: input
      in: query
      description: The body's format, where it should not be recognised from the content.
      schema:
        type: string
        enum: [json, python, geojson, topojson, elk, gexf, graphml, mtx, pajek, dot, tgf, gal, metis, mermaid, gml,
          dimacs, adjlist, leda, suite, plantri, planar_code, graph6, lists, matrix, edgelist]
    columns:
      name: columns
      in: query
      description: The two columns of an edge list, by header or from 1, as in `2,4`.
      schema: {type: string}
    header:
      name: header
      in: query
      description: Whether an edge list has a header. By default that is worked out, with a warning if it is a guess.
      schema: {type: boolean}
    weight:
      name: weight
      in: query
      description: The column or attribute that holds weights. By default `weight`, or the one numeric extra column.
      schema: {type: string}
    strict:
      name: strict
      in: query
      description: Whatever would be a guess is a 422 that says how to settle it.
      schema: {type: boolean, default: false}

  requestBodies:
    Graph:
      required: true
      description: |
        The JSON below, the JSON of networkx, pandas, D3, Cytoscape, graphology or JSON Graph Format, or any format
        that `input` lists. It may be in gzip, or be the one file of a form.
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
        application/octet-stream:
          schema: {type: string, format: binary}
        multipart/form-data:
          schema:
            type: object
            description: Other fields are options.
            required: [file]
            properties: {file: {type: string, format: binary}}

  responses:
    Refused:
      description: |
        400 `unreadable-body` or `bad-request`; 401 `unauthorized`; 404 `not-found`; 405 `method-not-allowed`;
        408 `request-timeout`; 413 `too-large`; 414 `uri-too-long`; 415 `unsupported-media-type`;
        422 `invalid-request`, `no-st-numbering`, `invalid-cycle`, `not-hamiltonian`, `search-exhausted`, `edges-cross` or
        `no-such-embedding`; 429 `busy`, with `Retry-After`; 431 `headers-too-large`.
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
      description: It comes back as it was sent. 1 and "1" are two vertices, and 2.0 is the integer 2.
      anyOf:
        - {type: string}
        - {type: integer}
        - {type: array, items: {}, description: A tuple of vertices.}
    VertexOrNull: {anyOf: [{$ref: "#/components/schemas/Vertex"}, {type: "null"}]}
    Vertices: {type: array, items: {$ref: "#/components/schemas/Vertex"}}
    Pair: {type: array, items: {$ref: "#/components/schemas/Vertex"}, minItems: 2, maxItems: 2}
    Pairs: {type: array, items: {$ref: "#/components/schemas/Pair"}}
    WeightedEdges:
      type: array
      items:
        type: array
        description: The two ends, and the weight where there is one.
        minItems: 2
        maxItems: 3
        items: {anyOf: [{$ref: "#/components/schemas/Vertex"}, {type: number}]}
    Position:
      type: object
      required: [vertex, x, "y"]
      properties:
        vertex: {$ref: "#/components/schemas/Vertex"}
        x: {type: number}
        "y": {type: number, description: Upwards.}
    Positions: {type: array, items: {$ref: "#/components/schemas/Position"}}
    Faces:
      type: array
      description: Closed walks. After u to v comes v to w, where w follows u among v's neighbours.
      items: {$ref: "#/components/schemas/Vertices"}
    Count: {type: integer, minimum: 0}
    EdgeId:
      description: It comes back as it was sent.
      anyOf: [{type: string}, {type: integer}]
    EdgeIds:
      type: array
      description: Only with `edge_ids`. These are the ids of the edges in the list beside it, in the same order.
      items: {$ref: "#/components/schemas/EdgeId"}
    EdgeIdLists: {type: array, items: {$ref: "#/components/schemas/EdgeIds"}}
    EdgeIdsOrNull:
      type: array
      description: As `EdgeIds`, with null for an edge that was not sent.
      items: {anyOf: [{type: string}, {type: integer}, {type: "null"}]}
    Counts: {type: array, items: {$ref: "#/components/schemas/Count"}}

    Graph:
      type: object
      description: Direction is ignored. The operation's options may stand beside these members.
      required: [edges]
      properties:
        edges:
          type: array
          description: It may be called `links`.
          items:
            anyOf: [{$ref: "#/components/schemas/EdgePair"}, {$ref: "#/components/schemas/Edge"}]
        vertices:
          type: array
          description: Every vertex, isolated ones too, in order. It may be called `nodes`. By default, first appearance.
          items:
            anyOf: [{$ref: "#/components/schemas/Vertex"}, {$ref: "#/components/schemas/Node"}]
        directed: {type: boolean, description: Whether each edge points from its first end to its second. Only pictures show it.}
        positions: {$ref: "#/components/schemas/Positions"}
        rotation: {$ref: "#/components/schemas/Rotation"}
        outer: {$ref: "#/components/schemas/Vertices"}
        cycle: {$ref: "#/components/schemas/Vertices"}
        order: {$ref: "#/components/schemas/Vertices"}

    EdgePair:
      type: array
      description: The two ends, and perhaps a weight or an object of attributes.
      minItems: 2
      maxItems: 3
      items: {anyOf: [{$ref: "#/components/schemas/Vertex"}, {type: number}, {type: object}]}
    Edge:
      type: object
      description: An edge with attributes.
      required: [source, target]
      properties:
        source: {$ref: "#/components/schemas/Vertex"}
        target: {$ref: "#/components/schemas/Vertex"}
        id: {anyOf: [{type: string}, {type: integer}], description: The answer repeats it if edge_ids=id is set.}
        weight: {type: number, description: For the operations that weigh edges.}
        label:
          description: The text beside the edge in a diagram, or an object with its width and height.
          anyOf: [{type: string}, {type: object}]
    Node:
      type: object
      description: A vertex with attributes.
      required: [id]
      properties:
        id: {$ref: "#/components/schemas/Vertex"}
        label: {type: string, description: The text that pictures show in place of the id.}
        x: {type: number}
        "y": {type: number}
        width: {type: number, description: The width of its box in a diagram.}
        height: {type: number, description: The height of its box in a diagram.}
        parent: {$ref: "#/components/schemas/Vertex", description: The node that is its cluster in a diagram.}

    Claims:
      allOf:
        - $ref: "#/components/schemas/Graph"
        - type: object
          properties:
            planar: {type: boolean}
            certificate: {anyOf: [{$ref: "#/components/schemas/Certificate"}, {$ref: "#/components/schemas/Obstacle"}]}
            numbering: {$ref: "#/components/schemas/Numbering"}

    Answer:
      type: object
      required: [graph, warnings]
      properties:
        multigraph: {type: boolean, description: "True where an answer counts loops and repeats, so that /verify does too."}
        graph:
          type: object
          description: "`edges` counts distinct pairs; with `loops` and `parallel_edges` it adds up to the edges sent."
          required: [vertices, edges, components, loops, parallel_edges]
          properties:
            vertices: {$ref: "#/components/schemas/Count"}
            edges: {$ref: "#/components/schemas/Count"}
            components: {$ref: "#/components/schemas/Count"}
            loops: {$ref: "#/components/schemas/Count"}
            parallel_edges: {$ref: "#/components/schemas/Count"}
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
          edge_ids: {$ref: "#/components/schemas/EdgeIdsOrNull", description: Null for an edge that a triangulation added.}

    Certificate:
      type: object
      description: An exact subdivision inside the graph. The paths share only their ends.
      required: [type, branch_vertices, paths]
      properties:
        type: {type: string, enum: [K5, "K3,3", K4, "K2,3"], description: The last two say why a graph is not outerplanar.}
        branch_vertices:
          $ref: "#/components/schemas/Vertices"
          description: The first three of a K3,3 are one side, and the first two of a K2,3.
        paths: {type: array, minItems: 6, maxItems: 10, items: {$ref: "#/components/schemas/Vertices"}}
        edges: {$ref: "#/components/schemas/Pairs", description: The edges of the paths. Every answer has it.}
        edge_ids: {$ref: "#/components/schemas/EdgeIds", description: "Of repeated edges, the first one sent."}

    Obstacle:
      type: object
      description: |
        The witness in a problem, by `type`.
        - `disconnected`, `cut_vertex`: no path joins the two `vertices`; none that avoids `vertex`, even with the edge st.
        - `separator`: without its k `vertices` the graph has more than max(k, 1) components.
        - `search`: only an exhaustive search shows that there is no Hamiltonian cycle.
        - `crossing` of two `edges`; `vertex_on_edge`, with `vertex` and `edge`; two `vertices` at the `same_point`.
        - `K5`, `K3,3`: a subdivision in the graph plus one vertex, written null, that is joined to those of `outer`.
      required: [type]
      properties:
        type: {type: string, enum: [disconnected, cut_vertex, separator, search, crossing, vertex_on_edge, same_point, K5, "K3,3"]}
        vertex: {$ref: "#/components/schemas/Vertex"}
        vertices: {$ref: "#/components/schemas/Vertices"}
        edge: {$ref: "#/components/schemas/Pair"}
        edges: {type: array, items: {type: array, items: {$ref: "#/components/schemas/VertexOrNull"}}}
        id: {$ref: "#/components/schemas/EdgeId"}
        edge_ids: {$ref: "#/components/schemas/EdgeIdsOrNull"}
        point: {type: array, items: {type: number}, minItems: 2, maxItems: 2, description: Where the drawing is no embedding.}
        features: {type: array, items: {anyOf: [{type: string}, {type: integer}]}, description: The features of a map that meet there.}
        branch_vertices: {type: array, items: {$ref: "#/components/schemas/VertexOrNull"}}
        paths: {type: array, items: {type: array, items: {$ref: "#/components/schemas/VertexOrNull"}}}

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
      type: array
      items: {$ref: "#/components/schemas/Pair"}
      description: An odd number of chords. Each crosses the next, and the last crosses the first.

    Planarity:
      allOf:
        - $ref: "#/components/schemas/Answer"
        - type: object
          required: [planar]
          properties:
            planar: {type: boolean}
            certificate: {$ref: "#/components/schemas/Certificate"}

    Embedding:
      allOf:
        - $ref: "#/components/schemas/Planarity"
        - type: object
          properties:
            rotation: {$ref: "#/components/schemas/Rotation"}
            faces: {$ref: "#/components/schemas/Faces"}
            face_edge_ids: {$ref: "#/components/schemas/EdgeIdLists", description: "For each face, the edge of each step."}
            outer_faces:
              $ref: "#/components/schemas/Counts"
              description: For each component, the index of its outer face. Where none was chosen, that is its longest.
            face_count: {type: integer, minimum: 1, description: "Regions of the plane, in which all outer faces are one."}
          if: {properties: {planar: {const: true}}}
          then: {required: [rotation, face_count]}
          else: {required: [certificate]}

    StNumbering:
      allOf:
        - $ref: "#/components/schemas/Answer"
        - type: object
          required: [s, t, numbering]
          properties:
            s: {$ref: "#/components/schemas/Vertex"}
            t: {$ref: "#/components/schemas/Vertex"}
            numbering: {$ref: "#/components/schemas/Numbering"}
            orientation: {$ref: "#/components/schemas/Pairs"}
            orientation_ids: {$ref: "#/components/schemas/EdgeIds"}

    HamiltonianEmbedding:
      allOf:
        - $ref: "#/components/schemas/Embedding"
        - type: object
          properties:
            cycle: {$ref: "#/components/schemas/Vertices"}
            inside: {$ref: "#/components/schemas/Pairs"}
            outside: {$ref: "#/components/schemas/Pairs"}
            cycle_ids: {$ref: "#/components/schemas/EdgeIds"}
            inside_ids: {$ref: "#/components/schemas/EdgeIds"}
            outside_ids: {$ref: "#/components/schemas/EdgeIds"}
            odd_cycle: {$ref: "#/components/schemas/OddCycle"}
            odd_cycle_ids: {$ref: "#/components/schemas/EdgeIds"}
          dependentRequired: {rotation: [cycle, inside, outside], odd_cycle: [cycle, certificate]}

    BookEmbedding:
      allOf:
        - $ref: "#/components/schemas/Answer"
        - type: object
          required: [embeddable, order]
          properties:
            embeddable: {type: boolean}
            order: {$ref: "#/components/schemas/Vertices"}
            page_ids: {$ref: "#/components/schemas/EdgeIdLists"}
            pages: {type: array, minItems: 2, maxItems: 2, items: {$ref: "#/components/schemas/Pairs"}}
            odd_cycle: {$ref: "#/components/schemas/OddCycle"}
            odd_cycle_ids: {$ref: "#/components/schemas/EdgeIds"}
          if: {properties: {embeddable: {const: true}}}
          then: {required: [pages]}
          else: {required: [odd_cycle]}

    Verification:
      allOf:
        - $ref: "#/components/schemas/Answer"
        - type: object
          required: [valid, checked, unchecked]
          properties:
            valid: {type: boolean}
            reason: {type: string, description: Where the proof fails.}
            checked: {type: array, items: {type: string}, description: The members that were examined; a flaw ends that.}
            unchecked: {type: array, items: {type: string}, description: Those that could be neither proved nor refuted.}

    Drawing:
      allOf:
        - $ref: "#/components/schemas/Planarity"
        - type: object
          required: [layout, width, height, positions]
          properties:
            layout:
              title: LayoutUsed
              type: string
              enum: [grid, readable, kuratowski, planarized]
              description: "`kuratowski` shows why the graph is not planar."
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
            edge_ids: {$ref: "#/components/schemas/EdgeIds"}
            crossing_count: {$ref: "#/components/schemas/Count"}
            routes:
              type: array
              description: With `layout=planarized` or `multigraph`, the bends of each edge that has any, from its first end to its second.
              items:
                type: object
                required: [edge, points]
                properties:
                  edge: {$ref: "#/components/schemas/Pair"}
                  id: {$ref: "#/components/schemas/EdgeId"}
                  points: {type: array, items: {$ref: "#/components/schemas/Counts"}}

    Reading:
      allOf:
        - $ref: "#/components/schemas/Answer"
        - type: object
          required: [format, vertices, edges]
          properties:
            format: {type: string, description: A value of `input`.}
            vertices: {$ref: "#/components/schemas/Vertices"}
            edges: {$ref: "#/components/schemas/WeightedEdges"}
            edge_ids: {$ref: "#/components/schemas/EdgeIds"}
            positions: {$ref: "#/components/schemas/Positions"}
            captions:
              type: array
              items:
                type: object
                required: [vertex, caption]
                properties:
                  vertex: {$ref: "#/components/schemas/Vertex"}
                  caption: {type: string}
            directed: {type: boolean}

    Dual:
      allOf:
        - $ref: "#/components/schemas/Planarity"
        - type: object
          properties:
            faces: {$ref: "#/components/schemas/Faces"}
            face_edge_ids: {$ref: "#/components/schemas/EdgeIdLists", description: "For each face, the edge of each step."}
            face_edges:
              type: array
              description: With `multigraph`, the same as positions in `dual_edges`, which then has the edges in the order sent.
              items: {$ref: "#/components/schemas/Counts"}
            outer_faces: {$ref: "#/components/schemas/Counts"}
            regions:
              type: array
              description: Region 0 is the outside. A region has several faces when components lie in it.
              items:
                type: object
                required: [faces]
                properties:
                  faces: {$ref: "#/components/schemas/Counts"}
                  area: {type: number, description: "With positions, net of what the region encloses. The outside has none."}
                  area_m2: {type: number, description: "The same in square metres, where the coordinates are longitude and latitude."}
            dual_edges:
              type: array
              items:
                type: object
                required: [edge, left, right]
                properties:
                  edge: {$ref: "#/components/schemas/Pair"}
                  id: {$ref: "#/components/schemas/EdgeId"}
                  left: {type: integer, description: The region of the face that steps from the first end to the second.}
                  right: {type: integer}
          if: {properties: {planar: {const: true}}}
          then: {required: [faces, outer_faces, regions, dual_edges]}
          else: {required: [certificate]}

    Triangulation:
      allOf:
        - $ref: "#/components/schemas/Planarity"
        - type: object
          properties:
            added: {$ref: "#/components/schemas/Pairs"}
            rotation: {$ref: "#/components/schemas/Rotation"}
            face_count: {$ref: "#/components/schemas/Count"}
          if: {properties: {planar: {const: true}}}
          then: {required: [added, rotation]}
          else: {required: [certificate]}

    Outerplanarity:
      allOf:
        - $ref: "#/components/schemas/Answer"
        - type: object
          required: [outerplanar]
          properties:
            outerplanar: {type: boolean}
            order: {$ref: "#/components/schemas/Vertices", description: Round a circle in which no two edges cross.}
            certificate: {$ref: "#/components/schemas/Certificate"}
          if: {properties: {outerplanar: {const: true}}}
          then: {required: [order]}
          else: {required: [certificate]}

    Coloring:
      allOf:
        - $ref: "#/components/schemas/Planarity"
        - type: object
          required: [color_count, coloring]
          properties:
            color_count: {$ref: "#/components/schemas/Count"}
            coloring:
              type: array
              items:
                type: object
                required: [vertex, color]
                properties:
                  vertex: {$ref: "#/components/schemas/Vertex"}
                  color: {$ref: "#/components/schemas/Count"}

    Decomposition:
      allOf:
        - $ref: "#/components/schemas/Answer"
        - type: object
          required: [planar, cut_vertices, blocks, embeddings, embeddings_log10]
          properties:
            planar: {type: boolean}
            cut_vertices: {$ref: "#/components/schemas/Vertices"}
            blocks:
              type: array
              items:
                type: object
                required: [vertices, planar, nodes]
                properties:
                  vertices: {$ref: "#/components/schemas/Vertices"}
                  planar: {type: boolean}
                  edges: {$ref: "#/components/schemas/Pairs", description: "With `edge_ids`, a bridge lists its edges itself."}
                  edge_ids: {$ref: "#/components/schemas/EdgeIds"}
                  nodes: {type: array, items: {$ref: "#/components/schemas/Skeleton"}, description: None for a bridge.}
            loop_ids: {$ref: "#/components/schemas/EdgeIds", description: The loops are in no block.}
            embeddings:
              type: [string, "null"]
              description: The number of planar rotation systems of the simple graph, in decimal; null past 1,000 digits.
            embeddings_log10: {type: [number, "null"], description: Null if the graph is not planar.}

    Skeleton:
      type: object
      description: A node of an SPQR tree, which has no Q-nodes. S is a cycle, P a bond, and R triconnected.
      required: [type, edges, virtual_edges]
      properties:
        type: {type: string, enum: [S, P, R]}
        edges: {$ref: "#/components/schemas/Pairs", description: "With `edge_ids`, each repeat is listed too."}
        edge_ids: {$ref: "#/components/schemas/EdgeIds"}
        virtual_edges:
          type: array
          items:
            type: object
            required: [ends, node]
            properties:
              ends: {$ref: "#/components/schemas/Pair"}
              node: {type: integer, description: The neighbour's index among the block's nodes.}

    PlanarSubgraph:
      allOf:
        - $ref: "#/components/schemas/Answer"
        - type: object
          required: [planar, kept, removed_count]
          properties:
            planar: {type: boolean, description: Of the graph that was sent.}
            kept: {$ref: "#/components/schemas/WeightedEdges", description: "With `by_weight`, by weight and with it."}
            kept_ids: {$ref: "#/components/schemas/EdgeIds"}
            removed_ids: {$ref: "#/components/schemas/EdgeIds", description: Also with `by_weight`.}
            removed_count: {$ref: "#/components/schemas/Count"}
            removed: {$ref: "#/components/schemas/Pairs", description: This and what follows come only without `by_weight`.}
            lower_bound: {type: integer, description: It is proved that no fewer edges will do.}
            optimal: {type: boolean, description: The count meets the bound.}
            maximal: {type: boolean, description: No removed edge can be put back.}

    Planarization:
      allOf:
        - $ref: "#/components/schemas/Answer"
        - type: object
          required: [planar, crossing_count, crossings, routes, lower_bound, optimal]
          properties:
            planar: {type: boolean}
            crossing_count: {$ref: "#/components/schemas/Count"}
            crossings: {type: array, items: {$ref: "#/components/schemas/Pairs"}, description: Pairs of edges.}
            crossing_ids: {$ref: "#/components/schemas/EdgeIdLists"}
            routes:
              type: array
              description: For each crossed edge, its crossings from its first end to its second.
              items:
                type: object
                required: [edge, crossings]
                properties:
                  edge: {$ref: "#/components/schemas/Pair"}
                  id: {$ref: "#/components/schemas/EdgeId"}
                  crossings: {$ref: "#/components/schemas/Counts"}
            lower_bound: {type: integer, description: It is proved that no fewer crossings will do.}
            optimal: {type: boolean, description: The count meets the bound.}

    Rectangle:
      type: object
      required: [x, "y", width, height]
      properties:
        x: {type: number}
        "y": {type: number}
        width: {type: number}
        height: {type: number}

    Diagram:
      allOf:
        - $ref: "#/components/schemas/Answer"
        - type: object
          required: [layout, spacing, width, height, boxes, clusters, routes, reversed, crossing_count, bend_count]
          properties:
            layout: {title: DiagramLayoutUsed, type: string, enum: [flow, orthogonal]}
            direction: {title: DiagramDirectionUsed, type: string, enum: [down, right, up, left], description: Only a flow has one.}
            spacing: {type: number}
            width: {type: number}
            height: {type: number}
            boxes:
              type: array
              items:
                title: DiagramBox
                allOf:
                  - $ref: "#/components/schemas/Rectangle"
                  - type: object
                    required: [vertex]
                    properties:
                      vertex: {$ref: "#/components/schemas/Vertex"}
            clusters:
              type: array
              items:
                title: DiagramCluster
                allOf:
                  - $ref: "#/components/schemas/Rectangle"
                  - type: object
                    required: [cluster]
                    properties:
                      cluster: {$ref: "#/components/schemas/Vertex"}
                      title: {$ref: "#/components/schemas/Rectangle"}
            routes:
              type: array
              description: One for each edge, in the order sent.
              items:
                title: DiagramRoute
                type: object
                required: [edge, points]
                properties:
                  edge: {$ref: "#/components/schemas/Pair"}
                  id: {$ref: "#/components/schemas/EdgeId"}
                  points:
                    type: array
                    description: From the border of the edge's first end to the border of its second.
                    items: {type: array, items: {type: number}, minItems: 2, maxItems: 2}
                  label: {$ref: "#/components/schemas/Rectangle"}
            reversed: {$ref: "#/components/schemas/Counts"}
            crossing_count: {$ref: "#/components/schemas/Count"}
            bend_count: {$ref: "#/components/schemas/Count"}

    Explanation:
      allOf:
        - $ref: "#/components/schemas/Planarity"
        - type: object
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
              parent: {$ref: "#/components/schemas/VertexOrNull"}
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
              id: {$ref: "#/components/schemas/EdgeId"}
              kind: {type: string, enum: [tree, back]}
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
        side:
          type: [string, "null"]
          enum: [left, right, null]
          description: The final side; null for the path that cannot be added.

    Step:
      type: object
      required: [action, path, paths, text, stack]
      properties:
        action: {type: string, enum: [extract, add, switch_sides, coalesce, remove, conflict]}
        path: {$ref: "#/components/schemas/Count", description: The path being worked on.}
        paths: {$ref: "#/components/schemas/Counts", description: The paths that the step concerns.}
        text: {type: string}
        stack:
          type: array
          description: The blocks of active paths after the step, from the initial cycle's to the newest.
          items:
            type: object
            required: [left, right]
            properties:
              left: {$ref: "#/components/schemas/Counts"}
              right: {$ref: "#/components/schemas/Counts"}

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
            if: {not: {required: [line]}}
            then: {required: [pointer]}
            properties:
              detail: {type: string}
              pointer: {type: string, description: A JSON Pointer into the body.}
              parameter: {type: string, description: "The option, if it came in the query."}
              line: {type: integer, minimum: 1}
        certificate: {$ref: "#/components/schemas/Obstacle"}
        picture: {type: string, description: "With `output=svg`, an SVG of what the certificate shows."}
        resume:
          type: object
          description: In a batch, the first graph without an answer, and its line (from 1).
          required: [index, line]
