"""The wrappers at work: one bench with three panels, in each simulator."""

import re
from pathlib import Path

import numpy as np
import pytest

import panelsim
import stimulus as s
from support import HERE, config, failed_rules, load, need, rules_of, run, vpi_module

SIMULATORS = ["icarus", "verilator", "ghdl"]
FOUR_STATE = ["icarus", "ghdl"]
ERROR_WORD = {"icarus": "ERROR", "verilator": "%Error", "ghdl": "assertion error"}
UNITS_PS = {"1ps/1ps": 1, "1ns/1fs": 1000, "10us/10ps": 1e7}
REPLAYS = {
    "rgb": "--panel generic-rgb --map PCLK=pclk --map DE=de --map HS=hs --map VS=vs "
    "--map R=red --map G=green --map B=blue",
    "lvds": "--panel hsd050jdw2-b00 --partial --set fail_flag_register=02:1F --map CK1=link_clock "
    "--map D=lanes --map SCS=select4 --map SCK=clock --map SDI=mosi --map SDO=miso "
    "--map RESET=reset_n",
}


def write_wrappers(simulator, path):
    three_wire = {"module": "three_wire", "set": {"spi_wires": 3}}
    Path(path).write_text(
        panelsim.wrapper("generic-rgb", simulator)
        + panelsim.wrapper("hsd050jdw2-b00", simulator)
        + panelsim.wrapper("hsd050jdw2-b00", simulator, **three_wire)
    )
    return path


def write_bench(timescale, path):
    Path(path).write_text(f"`timescale {timescale}\n" + (HERE / "benches/bench.sv").read_text())
    return path


@pytest.fixture(scope="session")
def verilated(tmp_path_factory):
    need("verilator")
    folder = tmp_path_factory.mktemp("verilated")
    sources = write_wrappers("verilator", folder / "w.sv"), write_bench("1ns/1fs", folder / "b.sv")
    quick = "-MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0"
    link = "-LDFLAGS", config("--libs")
    options = ["--binary", "-j", "2", "--trace", "--top-module", "bench", "-GUNIT_PS=1000"]
    run("verilator", *options, *quick, *link, *sources, cwd=folder)
    return folder / "obj_dir" / "Vbench"


@pytest.fixture
def simulate(request):
    def simulate(simulator, waves, status, timescale="1ps/1ps", options=(), **parameters):
        waves.save()
        if simulator == "verilator":
            return run(request.getfixturevalue("verilated"), status=status)
        if simulator == "ghdl":
            need("ghdl")
            sources = write_wrappers("ghdl", "w.vhd"), HERE / "benches/bench.vhd"
            generics = [f"-g{name}={value}" for name, value in parameters.items()]
            command = "ghdl", "-c", "--std=08", *options, *sources, "-r", "bench"
            return run(*command, "--vcd=dump.vcd", *generics, status=status)
        need("iverilog")
        values = [
            f'-Pbench.{name}="{value}"' if isinstance(value, str) else f"-Pbench.{name}={value:g}"
            for name, value in {**parameters, "UNIT_PS": UNITS_PS[timescale]}.items()
        ]
        sources = write_wrappers("icarus", "w.v"), write_bench(timescale, "b.sv")
        run("iverilog", "-g2012", "-o", "b.vvp", *values, *sources)
        return run("vvp", "-n", *vpi_module(), "b.vvp", status=status)

    return simulate


def assert_replay_agrees(name, by_ports=False):
    live = load(f"{name}.json")
    arguments = [re.sub(r"^([A-Z0-9]+=)", r"\1bench.", word) for word in REPLAYS[name].split()]
    if by_ports:
        arguments[arguments.index("--map") :] = ["--scope", f"bench.{name}"]
    status = {"pass": 0, "fail": 1}[live["verdict"]]
    run("panelsim", "replay", "dump.vcd", *arguments, "-o", "r", "--json", "r.json", status=status)
    replayed = load("r.json")
    for key in ("rules", "frames", "spi", "registers"):
        assert replayed.get(key) == live.get(key), key
    if name == "rgb":
        for path in Path("rgb").glob("*.png"):
            assert path.read_bytes() == (Path("r") / path.name).read_bytes()


@pytest.mark.parametrize("simulator", SIMULATORS)
def test_legal_waveforms_pass_and_match_their_dump(simulate, simulator):
    output = simulate(simulator, s.Stimulus(), 0)
    assert f"frames=4 read4={0x75:08b} read3={0x2C:08b}" in output
    assert "failed rose" not in output
    for frame in range(4):
        assert np.array_equal(panelsim.read_png(f"rgb/frame-000{frame}.png"), s.picture(frame))
    rules = rules_of(load("lvds.json"))
    assert rules["h.total"]["measured"] == {"min": 872, "max": 872}
    assert rules["spi.clock_high"]["measured"] == {"min": 200, "max": 200}
    for of_pins_left_out in ("power.lvds_before_stbyb", "power.signals_while_off"):
        assert rules[of_pins_left_out]["status"] == "not_exercised"
    assert load("spi.json")["registers"]["02:12"] == 0x2C
    assert_replay_agrees("rgb")
    assert_replay_agrees("lvds")
    if simulator in FOUR_STATE:
        assert_replay_agrees("lvds", by_ports=True)


@pytest.mark.parametrize("simulator", SIMULATORS)
def test_violations_come_as_they_happen_and_match_their_dump(simulate, simulator):
    waves = s.Stimulus(lane_skew=1500)
    waves.add_transfer(s.SPI4, 40_000_000, 0x0002, cs_hold=59_000)
    output = simulate(simulator, waves, 1)

    assert {"lvds.position", "spi.cs_hold"} <= failed_rules(load("lvds.json"))
    assert load("rgb.json")["verdict"] == "pass"
    errors = [line for line in output.splitlines() if ERROR_WORD[simulator] in line]
    assert sum(" lvds.position at " in line for line in errors) == 5
    assert sum("bench.lvds: spi.cs_hold at 46259.000 ns" in line for line in errors) == 1
    stamp = {
        "icarus": r"spi.cs_hold at .*\s+Time: 46259\d\d\d ",
        "verilator": r"\[462[5-9]\d{7}\] .*spi.cs_hold at",
        "ghdl": r"@462[56]\d(\d\d\dps|ns).*spi.cs_hold at",
    }
    assert re.search(stamp[simulator], output), output
    assert_replay_agrees("lvds")


@pytest.mark.parametrize("simulator", SIMULATORS)
def test_failed_rises_at_the_first_violation(simulate, simulator):
    waves = s.Stimulus()
    waves.add_transfer(s.SPI4, 40_000_000, 0x0002, cs_hold=59_000)
    (rose_ns,) = re.findall(r"failed rose at (\d+) ns", simulate(simulator, waves, 1))
    assert 46259 <= int(rose_ns) <= 46259 + 37  # by the next change of a pin, within a clock


@pytest.mark.parametrize("simulator", SIMULATORS)
def test_enable_holds_checks_off_and_a_flag_can_be_forced(simulate, simulator):
    waves = s.Stimulus()
    waves.set(0, s.ENABLE, 0)
    waves.set(30_000_000, s.FORCE, 1)
    output = simulate(simulator, waves, 3)
    assert load("rgb.json")["verdict"] == "empty"
    assert "the verdict is empty" in output
    assert load("lvds.json")["fail_flags"][1] == 2


@pytest.mark.parametrize("simulator", FOUR_STATE)
def test_x_gets_through(simulate, simulator):
    waves = s.Stimulus()
    waves.set(waves.pixel_time(2, 5, 3), s.G, "X")
    simulate(simulator, waves, 1)
    assert failed_rules(load("rgb.json")) == {"input.unknown"}
    assert list(panelsim.read_png("rgb/frame-0002.png")[3, 5]) == [255, 0, 255]
    assert_replay_agrees("rgb")


@pytest.mark.parametrize("simulator", FOUR_STATE)
def test_stops_at_the_first_violation_that_is_not_waived(simulate, simulator):
    waves = s.Stimulus(lane_skew=1500)
    waves.add_transfer(s.SPI4, 40_000_000, 0x0002, cs_hold=59_000)
    output = simulate(simulator, waves, 1, STOP=True, WAIVE="lvds.position lvds.eye")
    assert "stopped at the first violation" in output
    assert "frames=" not in output
    assert failed_rules(load("lvds.json")) == {"spi.cs_hold"}


@pytest.mark.parametrize("simulator", FOUR_STATE)
def test_a_pin_that_is_driven_late_is_never_ignored(simulate, simulator):
    waves = s.Stimulus()
    waves.set(0, s.RESET, "Z")
    waves.set(1_000_000, s.RESET, 0)
    waves.set(1_500_000, s.RESET, 1)
    assert "RESET is driven now" in simulate(simulator, waves, 2)
    simulate(simulator, waves, 0, CONNECT="RESET")


def test_a_run_that_cannot_go_on_keeps_its_frames():
    need("iverilog")
    Path("w.v").write_text(panelsim.wrapper("generic-rgb", "icarus"))
    run("iverilog", "-g2012", "-o", "b.vvp", "w.v", HERE / "benches/late_pin.v")
    assert "HS is driven now" in run("vvp", "-n", *vpi_module(), "b.vvp", status=2)
    frames = sorted(Path("out").iterdir())
    assert [path.name for path in frames] == ["frame-0000.png", "frame-0001.png"]
    assert tuple(panelsim.read_png(frames[1])[0, 0]) == (1, 2, 3)


@pytest.mark.parametrize("simulator", FOUR_STATE)
@pytest.mark.parametrize(
    ("parameters", "cause"),
    [
        ({"WAIVE": "spi.holt"}, "spi.hold"),
        ({"SECOND_DIR": "rgb"}, "give each its own OUT_DIR"),
        ({"SECOND_DIR": "./rgb/"}, "give each its own OUT_DIR"),
    ],
)
def test_a_wrong_parameter_stops_the_run(simulate, simulator, parameters, cause):
    assert cause in simulate(simulator, s.Stimulus(), 2, **parameters)


@pytest.mark.parametrize(
    ("simulator", "setting"),
    [
        ("icarus", {"timescale": "1ns/1fs"}),
        ("icarus", {"timescale": "10us/10ps"}),
        ("ghdl", {"options": ["--time-resolution=ps"]}),
    ],
)
def test_any_timescale(simulate, simulator, setting):
    simulate(simulator, s.Stimulus(), 0, **setting)
    assert rules_of(load("lvds.json"))["clock.period"]["measured"] == {"min": 36.75, "max": 36.75}


def test_running_out_of_events_is_no_stopped_clock(simulate):
    assert "partial in 119.95 us" in simulate("ghdl", s.Stimulus(), 0, RUN_OUT=True)


@pytest.mark.parametrize("spoilt", [0, 1])
def test_dvi_runs_live(spoilt):
    need("iverilog")
    Path("w.v").write_text(panelsim.wrapper("generic-dvi", "icarus"))
    run("iverilog", "-o", "b.vvp", f"-Pbench.SPOILT={spoilt}", HERE / "benches/dvi.v", "w.v")
    run("vvp", "-n", *vpi_module(), "b.vvp", status=spoilt)
    assert failed_rules(load("dvi.json")) == ({"tmds.word"} if spoilt else set())
    y, x = np.mgrid[:8, :16]
    sent = 255 * np.stack([x < 8, y >= 4, x % 2], axis=-1)
    assert np.array_equal(panelsim.read_png("panelsim-out/frame-0001.png"), sent)
