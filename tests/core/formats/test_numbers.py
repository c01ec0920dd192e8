"""Numbers are read to the nearest double, whichever way they take."""

import math
from decimal import Decimal, localcontext

import pytest

from core.formats.numbers import number_at


def read(text):
    return number_at(f"x{text}1".encode(), 1, len(text) + 1)


def test_seeded_numbers_and_the_ties_between_doubles(rng):
    for _ in range(3000):
        value = rng.uniform(-1, 1) * 10.0 ** rng.choice([rng.randint(-3, 20), rng.randint(-320, 308)])
        with localcontext(prec=790):
            tie = (Decimal(value) + Decimal(math.nextafter(value, 0))) / 2
        for text in (repr(value), f"{value:.18e}", f"{value:.6f}", f"{value:.0f}", str(tie), f"{tie:.25e}"):
            assert read(text).hex() == float(text).hex(), text


@pytest.mark.parametrize(
    "text", ["+0.1234567890123456", ".12345678901234567", "12345678901234567.", "007e1", "1.e3", "-1e999", "-0e0"]
)
def test_spellings_that_json_lacks_and_the_ends_of_the_range(text):
    assert read(text).hex() == float(text).hex()
