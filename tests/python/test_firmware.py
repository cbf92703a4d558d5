"""A controller that Python gives bytes, with no waveform."""

import re

import numpy as np
import pytest

import panelsim
from support import SOURCE


def test_the_manuals_example():
    manual = (SOURCE / "docs/reference/controllers.md").read_text(encoding="utf-8")
    names = {}
    exec(re.findall(r"```python\n(.*?)```", manual, re.DOTALL)[0], names)
    assert np.array_equal(names["result"].frames[0].rgb, np.full((320, 240, 3), [255, 0, 0]))


def test_a_monochrome_chip_and_its_diagnoses():
    with panelsim.Panel("ssd1306") as oled:
        oled.send_reset(0, True)
        oled.send_reset(3_000_000, False)
        oled.send_command(4_000_000, [0x81, 0x00, 0xAF])
        oled.send_data(5_000_000, np.array([0x01, 0x00, 0x80]))
        result = oled.finish(6_000_000)
    assert result.rules["wait.reset_pulse"].status == "pass"
    assert np.argwhere(result.frames[0].rgb[..., 0]).tolist() == [[0, 0], [7, 2]]
    assert [(each.code, each.parameters) for each in result.commands] == [
        (0x81, b"\0"),
        (0xAF, b""),
        (None, b""),
    ]
    assert [each.id for each in result.diagnoses] == ["dark"]


def test_a_frame_passes_although_no_wait_came_up():
    with panelsim.Panel("ssd1306") as oled:
        oled.send_command(0, [0x8D, 0x14, 0xAF])
        oled.send_data(0, 0xFF)
        assert oled.finish(1_000_000).verdict == "pass"


def test_reads():
    with panelsim.Panel("ili9341") as lcd:
        lcd.send_command(0, 0xD3)
        assert lcd.receive_data(1, 3) == b"\x00\x93\x41"
        with pytest.raises(panelsim.Error, match="ended after 0"):
            lcd.receive_data(2, 1)
