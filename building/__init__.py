"""The steps of the build, which setup.py runs. They are not installed."""
