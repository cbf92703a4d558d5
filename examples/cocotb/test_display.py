"""The cocotb test. The design is the top level as it stands, with no wrapper around it."""

import os
from pathlib import Path
from typing import Any

import cocotb
import numpy as np
from cocotb.triggers import Timer

import panelsim
from panelsim.cocotb import PanelMonitor

EXPECTED = Path(__file__).parent.parent / "rtl" / "expected.png"


@cocotb.test()
async def shows_the_test_card(dut: Any) -> None:  # noqa: ANN401
    pins = {"CK1": dut.clock, "D": dut.lanes}
    out = os.environ["OUT"]

    # The end of the block asserts that the verdict is a pass.
    with PanelMonitor("hsd050jdw2-b00", pins, output=out, stop_on_violation=True) as monitor:
        frame = await monitor.next_frame()
        assert np.array_equal(frame.rgb, panelsim.read_png(EXPECTED))
        await Timer(600, "us")  # into the next frame, so that the rate is known
