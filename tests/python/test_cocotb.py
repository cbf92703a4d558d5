import os
import re
import sys

from support import HERE, SOURCE, need, run

RUNNER = """
import sys
try:
    from cocotb_tools.runner import get_results, get_runner
except ImportError:
    from cocotb.runner import get_results, get_runner
runner = get_runner("icarus")
runner.build(sources=[sys.argv[1]], hdl_toplevel="cocotb_pins")
print("ran and failed:", get_results(runner.test("monitor_cases", "cocotb_pins")))
"""


def test_the_monitor():
    need("iverilog")
    folders = (HERE, HERE / "benches", SOURCE / "sim" / "python")
    environment = {**os.environ, "PYTHONPATH": ":".join(map(str, folders))}
    environment.pop("PYTEST_CURRENT_TEST")  # or the runner names its files after this test
    output = run(sys.executable, "-c", RUNNER, HERE / "benches/cocotb_pins.v", env=environment)
    assert "ran and failed: (7, 0)" in output, output
    assert len(re.findall(r"ERROR +cocotb.panelsim .* spi.clock_high at ", output)) == 5
