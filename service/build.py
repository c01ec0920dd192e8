"""How the core was installed."""

import core.graph

COMPILED = not str(core.graph.__file__).endswith(".py")
