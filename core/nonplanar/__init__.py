"""What to do about a graph that is not planar: edges to remove, crossings to allow, and bounds on both."""
