"""What the readers of diagrams share: colours, markup and the nesting of clusters."""
