"""Rearranges the C that mypyc writes, so that it compiles sooner and runs faster.

mypyc writes one very large file. `split` moves its functions into several files, which are compiled side by side and
each with as much optimisation as it deserves. Only hints are added on the way: nothing here may change what the code
means. docs/building.md has the gain of each step.
"""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

COMMON_FLAGS = [
    *("-g0", "-w", "-Wno-error", "-fwrapv", "-fno-math-errno", "-fno-semantic-interposition"),
    "-ffp-contract=off",  # drawings come out the same on every processor
    "--param=builtin-expect-probability=99",  # at the default of 90, what follows many checks counts as rare
]
FULLY_OPTIMISED = ["-O2", "-funroll-loops", "-ftree-vectorize", "--param=early-inlining-insns=40"]
OPTIMISED = ["-O2"]
LIGHTLY_OPTIMISED = ["-O1"]
NOT_OPTIMISED = ["-O0"]
# The modules on the way of a plain call for planarity. Only they gain enough from FULLY_OPTIMISED to pay for its time.
MAIN_PATH = (
    *("core.support.", "core.graph", "core.proofs", "core.model.labels", "core.connectivity.", "core.planarity."),
    *("core.formats.builder", "core.formats.graph6", "core.formats.json.integer_pairs", "core.formats.json.runs"),
    *("core.formats.json.scan", "core.formats.tables.runs", "core.verify.rotation", "core.verify.subdivision"),
    *("core.formats.lines", "core.formats.suite", "core.formats.symmetry", "service.operations.writer"),
)

_SMALL_FUNCTION_LINES = 60
# Declaring the error paths cold moves them out of the way of the loops.
_PROLOGUE = """#include <Python.h>
#include <CPy.h>
__attribute__((cold)) void CPy_AddTraceback(const char *, const char *, int, PyObject *);
__attribute__((cold)) void PyErr_SetNone(PyObject *);
__attribute__((cold)) void PyErr_SetString(PyObject *, const char *);
__attribute__((cold, pure)) PyObject *PyErr_Occurred(void);
"""
_HEADER = re.compile(r'^#include "__native.*\n', re.MULTILINE)
_FUNCTION = re.compile(r"^\w[\w *]*?\b(CPyDef_\w+)\(.*\) \{\n(?:.*\n)*?\}\n", re.MULTILINE)
_CALL = re.compile(r"\b(CPyDef_\w+)\(")
_BOUNDS_CHECK = re.compile(r"(\n    (\w+) = \(uint64_t\)\w+ < \(uint64_t\)\w+;\s+if )\(\2\)")
_RELEASE = re.compile(r"^static (int32_t CPyDef_\w+_clear\(.*\))\n\{(?![^}]*CPyDef_)", re.MULTILINE)


class Part(NamedTuple):
    """The text of one C file, and the flags that say how far it is optimised."""

    text: str
    flags: list[str]


def split(text: str, inlined: Collection[str], main_path: tuple[str, ...], count: int) -> list[Part]:
    """Divide mypyc's C into parts.

    `inlined` has the C names of the functions that must be inlined, and `main_path` the starts of the names in the
    modules of MAIN_PATH. The first part is what remains of the file: code that runs once, or only converts arguments.
    Then come up to `count` parts for each level of optimisation.
    """
    text = export_releases(expect_indices_in_bounds(text))
    functions = {found[1]: found[0] for found in _FUNCTION.finditer(text) if "__top_level__" not in found[1]}
    if not functions:
        raise SystemExit("building/tuning.py finds no function in the C that mypyc wrote.")
    if missing := sorted(set(inlined) - set(functions)):
        raise SystemExit(f"{missing[0]} is marked for inlining, and mypyc wrote no such function.")

    on_main_path, on_arrays, others = {}, {}, {}
    for name, body in functions.items():
        if name.startswith(main_path):
            on_main_path[name] = body
        elif name in inlined or _works_on_arrays(body, inlined):
            on_arrays[name] = body
        else:
            others[name] = body  # it spends its time in calls

    head = _PROLOGUE + "".join(_HEADER.findall(text))
    remainder = _FUNCTION.sub(lambda found: "" if found[1] in functions else found[0], text)
    parts = [Part(remainder, NOT_OPTIMISED)]
    for chosen, flags in ((on_arrays, OPTIMISED), (on_main_path, FULLY_OPTIMISED), (others, LIGHTLY_OPTIMISED)):
        parts += [Part(head + _definitions(own, functions, inlined), flags) for own in _shares(chosen, count)]
    return parts


def expect_indices_in_bounds(text: str) -> str:
    """Mark each bounds check as likely to pass. The compiler would lay out a negative index as the usual case."""
    text, count = _BOUNDS_CHECK.subn(r"\1(likely(\2))", text)
    if count == 0:
        raise SystemExit("building/tuning.py finds no bounds check in the C that mypyc wrote.")
    return text


def export_releases(text: str) -> str:
    """Give the functions that release an object's attributes the form of the others, so that they are optimised."""
    return _RELEASE.sub(r"\1;\n\1 {", text)


def _works_on_arrays(body: str, inlined: Collection[str]) -> bool:
    return "PyExc_IndexError" in body or any(name in inlined for name in _CALL.findall(body))


def _shares(functions: dict[str, str], count: int) -> list[set[str]]:
    """Divide the functions into at most `count` runs of about equal length, which keeps a module's together."""
    shares: list[set[str]] = [set() for _ in range(count)]
    total = sum(map(len, functions.values()))
    done = 0
    for name, body in functions.items():
        shares[done * count // total].add(name)
        done += len(body)
    return [share for share in shares if share]


def _definitions(own: set[str], functions: dict[str, str], inlined: Collection[str]) -> str:
    """Return the C of one part: its own functions, and copies of the others that it could inline."""
    borrowed = _inlinable_callees(own, functions, inlined)
    texts = []
    for name, body in functions.items():
        attributes = "gnu_inline, always_inline" if name in inlined else "gnu_inline"
        if name in own:
            texts.append(f"inline __attribute__(({attributes})) {body}" if name in inlined else body)
        elif name in borrowed:
            texts.append(f"extern inline __attribute__(({attributes})) {body}")  # this form emits no code itself
    return "".join(texts)


def _inlinable_callees(callers: Iterable[str], functions: dict[str, str], inlined: Collection[str]) -> set[str]:
    """Find the small or marked functions that the callers reach, directly or through one another."""
    found: set[str] = set()
    pending = list(callers)
    while pending:
        for name in _CALL.findall(functions[pending.pop()]):
            if name in found or name not in functions:
                continue
            if name in inlined or functions[name].count("\n") < _SMALL_FUNCTION_LINES:
                found.add(name)
                pending.append(name)
    return found
