library ieee;
use ieee.std_logic_1164.all;

entity bench is
    generic (
        OUT_DIR : string := "panelsim-out";
        EXPECTED : string := "expected.png";
        H_TOTAL : positive := 872
    );
end entity;

architecture test of bench is
    signal clock : std_logic;
    signal lanes : std_logic_vector(3 downto 0);
    signal frames : natural;
begin
    dut : entity work.display generic map (H_TOTAL) port map (clock, lanes);

    panel : entity work.hsd050jdw2_b00
        generic map (OUT_DIR => OUT_DIR, EXPECT => EXPECTED, STOP_ON_VIOLATION => true)
        port map (CK1 => clock, D11 => lanes(0), D12 => lanes(1), D13 => lanes(2), D14 => lanes(3),
                  frame_count => frames);

    process
    begin
        wait until frames = 1 for 20 ms;
        wait for 600 us;  -- into the next frame, so that the rate is known
        std.env.finish;
    end process;
end architecture;
