"""The flow layout: boxes in rows, with edges that run downwards. `layout.py` lists the steps."""
