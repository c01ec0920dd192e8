"""What a body says once it has been read: its graph, its labels, and all that it tells about them."""
