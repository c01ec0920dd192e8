"""What both layouts of a diagram share: measuring its text, splitting it into pieces, turning and packing them."""
