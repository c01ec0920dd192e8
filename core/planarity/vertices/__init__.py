"""Lempel, Even and Cederbaum's test, which adds the vertices one by one in the order of an st-numbering."""
