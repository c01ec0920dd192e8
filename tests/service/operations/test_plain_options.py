"""Options that are read without marshmallow get the values and the refusals that it would give."""

import pytest

from core.errors import Invalid
from service.operations import OPERATIONS, fields
from service.operations.options import FLAG_WORDS, Validator
from service.operations.shared_options import READING

WORDS = [*FLAG_WORDS, "True", "", " 1", "-1", "007", "2.0", "100", "101", "999999999", "9" * 30, "\u0663", "\u00b2"]


def outcome(load, sent):
    try:
        return repr(load(sent))
    except Invalid as refusal:
        return refusal.faults


@pytest.mark.parametrize("name", [*OPERATIONS, "reading"])
def test_every_option_is_read_as_marshmallow_reads_it(name):
    declared = READING if name == "reading" else OPERATIONS[name].options
    validator, schema = Validator(declared), fields.schema_of(declared)
    for key, option in declared.items():
        if option.kind == "json":
            continue
        for word in [*WORDS, *option.choices]:
            assert outcome(validator.load, {key: word}) == outcome(lambda sent: fields.load(schema, sent), {key: word})
