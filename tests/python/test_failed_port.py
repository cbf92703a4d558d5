"""When `failed` rises for a rule that a panel file defines."""

import re
from pathlib import Path

import pytest

import panelsim
from support import config, failed_rules, load, need, run, vpi_module

PANEL = """receivers: []
pins: {A: {}, B: {}}
rules:
  a.width: {from: A falls, to: A rises, min: 10 us, max: 20 us}
"""

# A falls at 1 us, and rises after WIDTH us, if ever. B changes each microsecond from 1.5 us on.
VERILOG = """`timescale 1ns/1ps
module bench;
    reg a = 1, b = 0;
    wire failed;
    integer width, changes;
    k #(.JSON("r.json")) panel(.A(a), .B(b), .failed(failed));
    initial begin
        if (!$value$plusargs("WIDTH=%d", width)) $finish;
        #1000 a = 0;
        #(1000 * width) a = 1;
    end
    initial begin
        if (!$value$plusargs("CHANGES=%d", changes)) $finish;
        #500 repeat (changes) #1000 b = !b;
    end
    always @(posedge failed) $display("failed rose at %0d ns", $time);
    initial #100000 $finish;
endmodule
"""
VHDL = """library ieee;
use ieee.std_logic_1164.all;
entity bench is generic (WIDTH, CHANGES : integer := 0); end entity;
architecture test of bench is
    signal a : std_logic := '1';
    signal b, failed : std_logic := '0';
begin
    panel : entity work.k generic map (JSON => "r.json")
        port map (A => a, B => b, failed => failed);
    a <= '0' after 1 us, '1' after (1 + WIDTH) * 1 us;
    process begin
        wait for 500 ns;
        for i in 1 to CHANGES loop wait for 1 us; b <= not b; end loop;
        wait;
    end process;
    process begin
        wait until failed = '1';
        report "failed rose at " & integer'image(now / 1 ns) & " ns";
    end process;
    process begin wait for 100 us; std.env.finish; end process;
end architecture;
"""


def build(simulator):
    """Returns the command, and how it begins a parameter."""
    need("iverilog" if simulator == "icarus" else simulator)
    Path("k.yaml").write_text(PANEL)
    wrapper = panelsim.wrapper("k.yaml", simulator)
    if simulator == "ghdl":
        Path("w.vhd").write_text(wrapper)
        Path("b.vhd").write_text(VHDL)
        return ["ghdl", "-c", "--std=08", "w.vhd", "b.vhd", "-r", "bench"], "-g"
    Path("w.sv").write_text(wrapper)
    Path("b.sv").write_text(VERILOG)
    if simulator == "icarus":
        run("iverilog", "-g2012", "-o", "b.vvp", "b.sv", "w.sv")
        return ["vvp", "-n", *vpi_module(), "b.vvp"], "+"
    quick = "-j", "2", "-MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0"
    link = "-LDFLAGS", config("--libs")
    run("verilator", "--binary", "-Wno-fatal", *quick, *link, "--top", "bench", "b.sv", "w.sv")
    return ["obj_dir/Vbench"], "+"


@pytest.mark.parametrize("simulator", ["icarus", "verilator", "ghdl"])
def test_failed_rises_with_the_violation(simulator):
    command, prefix = build(simulator)

    def rises_ns(width, changes, status=1):
        output = run(
            *command, f"{prefix}WIDTH={width}", f"{prefix}CHANGES={changes}", status=status
        )
        assert failed_rules(load("r.json")) == ({"a.width"} if status else set())
        return [int(time) for time in re.findall(r"failed rose at (\d+) ns", output)]

    assert rises_ns(20, 50, status=0) == []
    if simulator == "verilator":
        assert rises_ns(5, 20) == [6500]
    else:
        assert rises_ns(5, 0) in ([6000], [6001])
    assert rises_ns(1000, 50) == [21500]
