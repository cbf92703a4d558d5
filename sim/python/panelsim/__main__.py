"""Runs the panelsim program that came with this package."""

import os
import sys

from ._library import prefix


def main() -> None:
    os.execv(prefix() / "bin" / "panelsim", ["panelsim", *sys.argv[1:]])


if __name__ == "__main__":
    main()
