"""Stored files, uploads, PDF/A rendering and the seal."""

import warnings

# pyHanko imports DSA, which we do not use.
warnings.filterwarnings("ignore", message="DSA is deprecated")
