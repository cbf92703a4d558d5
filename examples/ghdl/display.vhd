-- Sends a picture of 800 x 480 over LVDS, with the VESA mapping and active-low syncs.
-- The serialiser is a behavioural stand-in for an FPGA's PLL and output shift registers.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity display is
    generic (H_TOTAL : positive := 872);
    port (clock : out std_logic; lanes : out std_logic_vector(3 downto 0));
end entity;

architecture behaviour of display is
    constant BIT_TIME : time := 5250 ps;  -- seven make one clock of 27.21 MHz
    constant CLOCK_WORD : std_logic_vector(6 downto 0) := "1100011";
    constant V_TOTAL : positive := 520;

    type byte_table is array (0 to 255) of std_logic_vector(7 downto 0);
    function all_bytes return byte_table is
        variable table : byte_table;
    begin
        for value in table'range loop
            table(value) := std_logic_vector(to_unsigned(value, 8));
        end loop;
        return table;
    end;
    constant BYTE : byte_table := all_bytes;
begin
    process
        variable x, y : integer;
        variable r, g, b : std_logic_vector(7 downto 0);
        variable hsync, vsync, enable : std_logic;
        variable lane0, lane1, lane2, lane3 : std_logic_vector(6 downto 0);
    begin
        for line in V_TOTAL - 2 to natural'high loop
            for h in 0 to H_TOTAL - 1 loop
                x := h - 16;
                y := line mod V_TOTAL - 24;
                hsync := '0' when h < 12 else '1';
                vsync := '0' when line mod V_TOTAL < 3 else '1';
                enable := '1' when x >= 0 and x < 800 and y >= 0 and y < 480 else '0';
                r := BYTE(x * 8 / 25) when enable else x"00";
                g := BYTE(y * 8 / 15) when enable else x"00";
                b := x"E0" when enable = '1' and (x / 40 + y / 40) mod 2 = 0 else x"00";

                lane0 := g(0) & r(5 downto 0);
                lane1 := b(1 downto 0) & g(5 downto 1);
                lane2 := enable & vsync & hsync & b(5 downto 2);
                lane3 := '0' & b(7 downto 6) & g(7 downto 6) & r(7 downto 6);
                for i in 6 downto 0 loop
                    clock <= CLOCK_WORD(i);
                    lanes <= (lane3(i), lane2(i), lane1(i), lane0(i));
                    wait for BIT_TIME;
                end loop;
            end loop;
        end loop;
    end process;
end architecture;
