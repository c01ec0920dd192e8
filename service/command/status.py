"""The command's exit statuses and its messages."""

import sys

from core.errors import ANSWERS_OF_NO

YES = 0
NO = 1
ERROR = 2
PIPE_CLOSED = 141  # what a shell reports for a program that SIGPIPE ended


def status_of(error: Exception) -> int:
    """Return the status for a refusal. A proof that there is no such numbering, cycle or embedding is a no."""
    return NO if isinstance(error, ANSWERS_OF_NO) else ERROR


def say(message: str) -> None:
    """Write a message to standard error."""
    print(f"planarium: {message}", file=sys.stderr)
