"""Builds the design and runs test_display.py on it. usage: simulate.py H_BACK_PORCH"""

import sys
from pathlib import Path

try:
    from cocotb_tools.runner import get_results, get_runner
except ImportError:  # before cocotb 2
    from cocotb.runner import get_results, get_runner

RTL = Path(__file__).parent.parent / "rtl"

runner = get_runner("icarus")
runner.build(
    sources=[RTL / name for name in ("display.v", "test_card.v", "lvds_transmitter.v")],
    hdl_toplevel="display",
    parameters={"H_BACK_PORCH": sys.argv[1]},
)
tests, failures = get_results(runner.test(test_module="test_display", hdl_toplevel="display"))
sys.exit(0 if tests and not failures else 1)
