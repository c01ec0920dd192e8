"""The records of the formats."""

import pytest

from core.formats.body import Body, Hints
from core.formats.catalog import FORMATS, format_of_media_type, function
from core.limits import Limits
from support.api import SPEC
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
