"""Colouring the US counties with geopandas, libpysal and mapclassify. As a program, it takes the two files."""

import sys
import warnings
from pathlib import Path


def colour_with_peers(source: Path, target: Path) -> None:
    """Read, colour and write the map. mapclassify gets the neighbours from libpysal's Rook."""
    import geopandas
    import mapclassify

    with warnings.catch_warnings(action="ignore"):
        frame = geopandas.read_file(source, layer="counties")
        frame = frame[frame.geometry.notna() & ~frame.is_empty].reset_index(drop=True)
        frame["color"] = mapclassify.greedy(frame, strategy="balanced", sw="rook", silence_warnings=True)
        frame.to_file(target, driver="GeoJSON")


if __name__ == "__main__":
    colour_with_peers(Path(sys.argv[1]), Path(sys.argv[2]))
