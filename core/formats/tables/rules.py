"""The form in which reading keeps its judgement: tables of rules, of which the first that applies decides."""

# build: interpreted

from collections.abc import Callable, Iterable
from typing import Generic, NamedTuple, TypeVar

Case = TypeVar("Case")
Outcome = TypeVar("Outcome")


class Rule(NamedTuple, Generic[Case, Outcome]):
    """`reason` says why the rule holds. The tests have an example for each rule under its `name`."""

    name: str
    reason: str
    applies: Callable[[Case], object]
    outcome: Outcome


def first_rule(rules: Iterable[Rule[Case, Outcome]], case: Case) -> Rule[Case, Outcome] | None:
    """Return the first rule that applies to a case, or None."""
    for rule in rules:
        if rule.applies(case):
            return rule
    return None
