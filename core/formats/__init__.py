"""From the bytes of a body to a `Document`. Start reading at `source`.

1. `decoding` turns the bytes into UTF-8.
2. `recognition` finds the format, by asking the recognisers that `catalog` lists.
3. The format's reader puts vertices, edges and warnings into a `builder.Builder`, which makes the document.

A small format is one module, with its recogniser beside its reader, such as `tgf`. A large one is a package: `json`,
`tables`, `dot`, `mermaid`, `graphml` and `maps`. `unread` has the formats that are refused by name.
"""
