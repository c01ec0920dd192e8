"""Maps: regions and their neighbours, and lines that are joined where they meet."""
