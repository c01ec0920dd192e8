"""How a graph holds together: the palm tree, blocks and SPQR trees."""
