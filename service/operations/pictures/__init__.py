"""The pictures of answers. An operation offers `output=svg` if a module of its name here has a `PICTURE`."""
