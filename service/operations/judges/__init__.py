"""For /verify: reading each claim of an answer, and handing it to the checkers."""
