"""`python -m service` is the `planarium` command."""

import sys

from service.cli import main

sys.exit(main())
