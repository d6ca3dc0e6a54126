#!/usr/bin/env python
"""`cabinet` for a checkout: the same commands, with the data folder beside the code."""

import os
from pathlib import Path

from portal.cli import main

if __name__ == "__main__":
    if not os.environ.get("CABINET_DATA_DIR", "").strip():
        os.environ["CABINET_DATA_DIR"] = str(Path(__file__).resolve().parent / "data")
    main()
