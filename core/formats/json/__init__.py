"""JSON, scanned in place, in the dialects of many tools."""
