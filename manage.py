#!/usr/bin/env python
"""The `radiozachet` command, from a checkout."""

import sys

from portal.cli import main

if __name__ == "__main__":
    sys.exit(main())
