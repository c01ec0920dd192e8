"""The records of the formats."""

import re
import subprocess
import sys

import pytest

from core.formats.body import Body, Hints
from core.formats.catalog import FORMATS, format_of_media_type, function
from core.limits import Limits
from support.api import ROOT, SPEC
from support.samples import SAMPLES


@pytest.mark.parametrize("format", FORMATS.values(), ids=FORMATS)
def test_every_function_that_a_record_names_exists(format):
    references = [reference for reference in (format.reader, format.signature, format.structure) if reference]
    assert all(callable(function(reference)) for reference in references)
    assert format.reader or not references


@pytest.mark.parametrize("name", SAMPLES)
def test_clues_hide_no_body_from_a_recogniser_that_would_take_it(name):
    body = Body(SAMPLES[name][1].encode(), Hints(), Limits())
    for format in FORMATS.values():
        if format.clues and not body.has_any(format.clues):
            assert not any(function(test)(body) for test in (format.signature, format.structure) if test), format.name


def test_media_types():
    assert format_of_media_type("application/graphml+xml") == "graphml"
    assert format_of_media_type("text/x-dimacs") == "dimacs"
    assert format_of_media_type("text/plain") is None


def test_openapi_lists_the_formats():
    assert sorted(SPEC["components"]["parameters"]["input"]["schema"]["enum"]) == sorted(FORMATS)


def test_every_function_that_the_readers_import_late_exists():
    sources = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "core" / "formats").rglob("*.py"))
    references = set(re.findall(r'function\("([\w.]+:\w+)"\)', sources))
    assert len(references) > 10
    assert all(callable(function(reference)) for reference in references)


def test_a_body_of_json_pairs_imports_no_other_reader():
    code = """if True:
        import sys
        from core.formats.source import Hints, Source
        from core.limits import Limits
        Source(b"[[1, 2]]", Hints(), Limits()).read()
        print(*sys.modules)"""
    imported = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    readers = {f"core.formats.{format.reader.partition(':')[0]}" for format in FORMATS.values() if format.reader}
    assert readers.intersection(imported) == {"core.formats.graph6"}  # which can start with a bracket too
    assert "marshmallow" not in imported
