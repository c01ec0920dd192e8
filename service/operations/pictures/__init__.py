"""The picture of each operation's answer. A module with an operation's name and a `PICTURE` gives it `output=svg`."""
