"""Text in rows and columns: edge lists and matrices."""
