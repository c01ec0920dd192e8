"""One reader per format. Each feeds a `Builder`, which applies the limits."""
