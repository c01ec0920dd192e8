"""Planarity tests, their embeddings, and the extraction of Kuratowski subdivisions."""
