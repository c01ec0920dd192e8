"""Text in rows and columns: edge lists and matrices. Start reading at `edge_list.read_edge_list`.

1. `typed` takes edges as people type them, such as `1-2, 2-3`. Anything else is a table.
2. `sample` chooses the separator and splits the first rows, with the cursor of `rows`. `plain` is its short cut.
3. `shape` works out the layout from that sample, with `header`, `index` and `ends`. `lookalikes` refuses other tables.
4. `edge_list` reads all rows, and `runs` speeds that up.
5. `guesses` warns of rows that may be no edges, and `doubts` of a result that looks wrong.

`square` finds a matrix in the sample, and `matrix` reads it. `lists` reads rows that are lists of neighbours.
"""
