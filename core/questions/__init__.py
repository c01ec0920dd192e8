"""One function for each question that can be asked about a graph. Each solves it and checks the proof."""
