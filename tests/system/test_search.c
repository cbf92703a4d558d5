/* `panelsim replay` with no options. The VGA traces are written here from a formula, which also
 * gives the picture to expect. */
#include "core/arena.h"
#include "support/replays.h"

#include <panelsim/panelsim.h>
#include <stdio.h>
#include <string.h>

/* The counters start at the picture's corner, as in most designs. */
typedef struct {
    int active, sync_start, sync_end, total;
} axis;

static const axis small_h = {40, 44, 50, 56}, small_v = {12, 14, 16, 20};
static const axis vga_h = {640, 656, 752, 800}, vga_v = {480, 490, 492, 525};
/* Its syncs come a pixel and a line before the standard's. */
static const axis early_h = {640, 655, 751, 800}, early_v = {480, 489, 491, 525};
static const axis late_h = {640, 659, 755, 800};
static const axis long_h = {100, 110, 120, 140}, tall_v = {200, 204, 206, 220};

/* In `wires`, each word is NAME=WHAT, or in.NAME=WHAT inside the design. WHAT has a letter for each
 * bit, the highest first: c the clock, e its enable, h v d the syncs and DE (capitals invert them),
 * r g b the top bit of a colour and s t u the bit below, 0 a constant, k DE while the clock is
 * high, m the lit part, w the tiles of a large picture, y VS that is X until its first pulse, o VS
 * that pulses once, z VS that is on up to the end of its first pulse, f a line between frames, a
 * and A the blanking of a line and of a frame, and from 1 to : the bits of the counter of pixels.
 */
typedef struct {
    const char *wires;
    const axis *h, *v;
    int clocks;       /* to a pixel */
    int late;         /* pixels by which the colours follow the syncs */
    int sample_ps;    /* of a capture */
    int depth;        /* bits of a colour */
    int stall;        /* pixels by which one line of the second frame is too long */
    int border;       /* black pixels around the picture */
    int lines;        /* of the trace, if it has no whole number of frames */
    bool half_late;   /* the colours change at the clock's other edge, but for the green ones */
    int start;        /* the pixel of a frame with which the trace begins */
    bool bars;        /* the picture is the usual eight */
    const char *says; /* in the report */
} design;

enum { PIXEL_PS = 39720 };

/* Two bits for each colour, lit up to every border. A large picture has few changes. */
static int colour_at(const design *source, int x, int y)
{
    const int step = source->h->active > 100 ? x / 37 + y / 5 : x * x + 3 * y + x * y;
    const int border = source->border;
    const bool lit = x >= border && x < source->h->active - 2 * border - border % 2 &&
                     y >= border && y < source->v->active - border;
    static const int bars[] = {077, 074, 017, 014, 063, 060, 003, 0};
    if (source->bars) {
        return lit ? bars[8 * x / source->h->active] : 0;
    }
    return lit ? (step * 11 % 64) | 0x20 : 0;
}

static char level_of(const design *source, char what, long long pixel, int half)
{
    const int x = (int)(pixel % source->h->total);
    const int line = (int)(pixel / source->h->total);
    const int y = line % source->v->total;
    const char *colour = strchr("ubtgsr", what);
    const bool hs = x >= source->h->sync_start && x < source->h->sync_end;
    const bool vs = y >= source->v->sync_start && y < source->v->sync_end;
    const bool de = x < source->h->active && y < source->v->active;
    const bool on[] = {['c'] = half % 2 == 0,
                       ['e'] = half / 2 == source->clocks - 1,
                       ['h'] = hs,
                       ['H'] = !hs,
                       ['v'] = vs,
                       ['V'] = !vs,
                       ['d'] = de,
                       ['D'] = !de,
                       ['k'] = de && half % 2 == 0,
                       ['m'] = colour_at(source, x, y) != 0,
                       ['a'] = x >= source->h->active,
                       ['A'] = y >= source->v->active,
                       ['o'] = vs && line == y,
                       ['y'] = vs,
                       ['z'] = vs || line < source->v->sync_start,
                       ['f'] = y == source->v->active,
                       ['w'] = (x / 37 + y / 5) % 2};
    if (colour && source->half_late && half == 0 && !strchr("gt", what)) {
        return "01"[colour_at(source, x - 1, y) >> (6 - (int)strlen(colour)) & 1];
    }
    if (colour) {
        return "01"[colour_at(source, x - source->late, y) >> (6 - (int)strlen(colour)) & 1];
    }
    if (what >= '1' && what <= ':') {
        return "01"[x >> (what - '1') & 1];
    }
    return "01x"[what == 'y' && line < source->v->sync_start ? 2 : on[(int)what]];
}

static void write_design(const design *source)
{
    enum { MOST = 12 };
    char names[MOST][32];
    char bits[MOST][16];
    char values[MOST][16] = {""};
    int count = 0;
    FILE *file = fopen("t.vcd", "w");
    ck_assert(file);
    (void)fputs("$timescale 1ps $end $scope module tb $end\n", file);
    int used = 0;
    for (const char *at = source->wires;
         sscanf(at, " %31[^=]=%15s%n", names[count], bits[count], &used) == 2; at += used) {
        const bool inside = strncmp(names[count], "in.", 3) == 0;
        (void)fprintf(file, "%s$var wire %zu %c %s $end%s\n",
                      inside ? "$scope module in $end " : "", strlen(bits[count]), 'A' + count,
                      names[count] + (inside ? 3 : 0), inside ? " $upscope $end" : "");
        count++;
    }
    (void)fputs("$upscope $end $enddefinitions $end\n", file);
    const int halves = source->clocks ? 2 * source->clocks : 1;
    const long long lines =
        source->lines ? source->lines : (source->v->total > 100 ? 2 : 3) * source->v->total;
    const long long steps = lines * source->h->total * halves;
    for (long long step = 0; step < steps; step++) {
        const long long grid = source->sample_ps ? source->sample_ps : 1;
        bool stamped = false;
        for (int i = 0; i < count; i++) {
            char value[16] = "";
            for (size_t bit = 0; bits[i][bit]; bit++) {
                value[bit] = level_of(source, bits[i][bit], source->start + step / halves,
                                      (int)(step % halves));
            }
            if (strcmp(value, values[i]) != 0) {
                if (!stamped) {
                    (void)fprintf(
                        file, "#%lld\n",
                        ((step + (step > steps * 3 / 4 ? source->stall : 0)) * PIXEL_PS / halves +
                         grid - 1) /
                            grid * grid);
                }
                stamped = true;
                (void)fprintf(file, "b%s %c\n", value, 'A' + i);
                memcpy(values[i], value, sizeof value);
            }
        }
    }
    ck_assert(fclose(file) == 0);
}

static void assert_picture(const design *source)
{
    panelsim_frame *drawn = panelsim_read_png("panelsim-out/frame-0000.png", NULL);
    ck_assert(drawn);
    ck_assert_int_eq(drawn->width, source->h->active);
    ck_assert_int_eq(drawn->height, source->v->active);
    int wrong = 0;
    for (int i = 0; i < 3 * drawn->width * drawn->height; i++) {
        const int bits =
            colour_at(source, i / 3 % drawn->width, i / 3 / drawn->width) >> (4 - 2 * (i % 3)) & 3;
        wrong += drawn->rgb[i] != (source->depth == 1 ? bits / 2 * 255 : bits * 85);
    }
    ck_assert_int_eq(wrong, 0);
    panelsim_free(drawn);
}

#define SMALL &small_h, &small_v
#define VGA &vga_h, &vga_v
#define BUSES " o_red=rs o_grn=gt o_blu=bu"

static const design designs[] = {
    {"rst=0 lcd_clk=c lcd_de=d lcd_hs=H lcd_vs=V" BUSES, SMALL, 1, .says = "DE=tb.lcd_de"},
    {"dclk=c den=d lcd_rgb=rsgtbu", SMALL, 1, .says = "'R=tb.lcd_rgb[5:4]'"},
    {"pclk=c de_n=D lcd_bgr=bugtrs", SMALL, 1, .says = "'DE=~tb.de_n'"},
    {"clk=c pix_en=e de=d hs=h vs=v r=rs g=gt b=bu", SMALL, 4, .says = "CE=tb.pix_en"},
    {"clk=c hsync=H vsync=V r1=r r0=s g1=g g0=t b1=b b0=u", SMALL, 1, .says = "no standard mode"},
    {"clk=c out=HutsVbgr", SMALL, 1, .says = "'R={tb.out[0],tb.out[4]}'"},
    {"clk=c hs=H vs=V active=d" BUSES, SMALL, 1, .late = 2, .says = "h_back_porch=14"},
    {"clk=c hs=H vs=V de=0" BUSES, SMALL, 1, .says = "tb.de marks no rows"},
    {"hs=H vs=V" BUSES, SMALL, .says = "line_pixels=56"},
    {"hs=H vs=V" BUSES, VGA, .says = "h_back_porch=144 --set v_back_porch=34"},
    {"clk=c hs=H vs=V" BUSES, VGA, 2, .says = "with no pixel clock"},
    {"hs=h vs=v" BUSES, VGA, .late = 3, .says = "h_back_porch=147"},
    {"D0=V D1=H D2=r D3=g D4=b D5=0", VGA, .sample_ps = 10000, .depth = 1, .says = "640x480@60"},
    /* With a black border, only the design's own signals place the picture. */
    {"hs=H vs=V on=d" BUSES, &early_h, &early_v, .border = 9,
     .says = "porch=145 --set v_back_porch=35"},
    {"hs=H vs=V on=d box=m" BUSES, VGA, .late = 2, .border = 9, .says = "h_back_porch=146"},
    {"hs=H vs=V on=d box=m" BUSES, &late_h, &vga_v, .border = 9, .says = "h_back_porch=141"},
    {"hs=H vs=V x=:987654321" BUSES, &early_h, &vga_v, .border = 9, .says = "h_back_porch=145"},
    {"clk=c hs=H vs=V hblank=a vblank=A" BUSES, SMALL, 1, .border = 2, .says = "width=40"},
    {"clk=c hs=H vs=V" BUSES, VGA, 1, .lines = 525, .half_late = true, .says = "PCLK=tb.clk"},
    /* A single frame, from the picture's corner or from the syncs. */
    {"hs=H vs=V" BUSES, VGA, .lines = 525, .says = "opening_line=35"},
    {"clk=c hs=H vs=V active=d" BUSES, SMALL, 1, .lines = 20, .says = "opening_line"},
    {"hs=H vs=V" BUSES, VGA, .lines = 524, .start = 490 * 800 + 656, .says = "opening_line=1"},
    {"hs=H vs=V" BUSES, VGA, .lines = 492, .says = "opening_line=35"},
    {"clk=c hs=H vs=V on=d" BUSES, &small_h, &tall_v, 1, .says = "PCLK=tb.clk"},
    {"hs=H vs=V on=d tile=w" BUSES, VGA, .late = 1, .border = 9, .says = "h_back_porch=145"},
    {"clk=c hs=h vs=y" BUSES, SMALL, 1, .says = "tb.vs is X or Z until it is first set"},
    {"clk=c lcd_de=k lcd_hs=H lcd_vs=V" BUSES, &long_h, &small_v, 1, .says = "clock_edge=falling"},
    {"clk=c hs=H vs=z" BUSES, SMALL, 1, .lines = 38, .says = "tb.vs is on from the reset"},
    {"clk=c hs=H vs=V p=a q=A" BUSES, SMALL, 1, .border = 2, .says = "width=40"},
    {"clk=c hs=H vs=V p=a q=A" BUSES, SMALL, 1, .border = 2, .lines = 50, .says = "height=12"},
    {"lcd_ck=c lcd_en=d lcd_hs=0 lcd_data=rsgtbu", SMALL, 1, .says = "DE=tb.lcd_en"},
    {"clk=c de=d rojo=rs verde=gt azul=bu", SMALL, 1, .says = "G=tb.verde"},
    {"clk=c de=d g=bu red=rs green=gt blu=bu", SMALL, 1, .says = "G=tb.green"},
    /* In a line, the bits of blue do what a control word of DVI does. */
    {"hs=H vs=V r=rrr g=ggg b=bbb", VGA, .bars = true, .says = "R=tb.r"},
    /* These have the shapes of an STN panel's pins. */
    {"clk=c hs=H vs=V line=h frame=f data=rsgt" BUSES, SMALL, 1, .says = "R=tb.o_red"},
};

START_TEST(a_design_gives_its_picture)
{
    write_design(&designs[_i]);
    const command_result result = run_command("panelsim replay t.vcd");
    ck_assert_msg(result.status == 0, "%s%s", result.out, result.err);
    assert_contains(result.out, designs[_i].says);
    assert_picture(&designs[_i]);
}

START_TEST(the_inferred_arguments_give_the_same_run_with_no_search)
{
    write_design(&designs[_i]);
    json_t *found = replay_for_report("t.vcd");
    char arguments[2048] = "";
    size_t i = 0;
    json_t *word = NULL;
    json_array_foreach(json_object_get(found, "inferred"), i, word)
    {
        const size_t length = strlen(arguments);
        (void)snprintf(arguments + length, sizeof arguments - length, " '%s'",
                       json_string_value(word));
    }
    json_t *spelled = replay_for_report("t.vcd %s", arguments);
    ck_assert_uint_eq(json_array_size(json_object_get(spelled, "inferred")), 0);
    static const char *const parts[] = {"frames", "rules", "bindings"};
    for (i = 0; i < COUNT_OF(parts); i++) {
        ck_assert(json_equal(json_object_get(found, parts[i]), json_object_get(spelled, parts[i])));
    }
    json_decref(found);
    json_decref(spelled);
}

static const struct {
    int design;
    const char *command, *says;
} commands[] = {
    {0, "cat t.vcd | panelsim replay -", "panelsim replay - --panel generic-rgb"},
    {5, "gzip <t.vcd | panelsim replay /dev/stdin", "mode=sync"},
    {0, "panelsim replay - <t.vcd", "Inferred"},
    {0, "panelsim replay t.vcd --panel generic-rgb", "PCLK=tb.lcd_clk"},
    {3, "panelsim replay t.vcd --panel generic-rgb", "CE=tb.pix_en"},
    {3, "panelsim replay t.vcd --panel generic-rgb --map PCLK=clk --map CE=pix_en", "CE=tb.pix_en"},
    {0, "panelsim replay t.vcd --map 'R={o_red[1],o_red[0]}'", "--map 'R={o_red[1],o_red[0]}'"},
    {2, "panelsim replay t.vcd --map 'B=~{~lcd_bgr[5], ~lcd_bgr[4]}'", "B[1:0]=tb.lcd_bgr[5:4]"},
    {9, "panelsim replay t.vcd --panel 640x480@60", "0 failed, 0 warnings"},
};

START_TEST(a_command_gives_the_picture)
{
    write_design(&designs[commands[_i].design]);
    const command_result result = run_command("%s", commands[_i].command);
    ck_assert_msg(result.status == 0, "%s%s", result.out, result.err);
    assert_contains(result.out, commands[_i].says);
    assert_picture(&designs[commands[_i].design]);
}

START_TEST(a_recovered_clock_shows_a_line_that_is_a_pixel_long)
{
    write_design(&(design){"hs=H vs=V" BUSES, VGA, .stall = _i});
    json_t *report = replay_for_report("t.vcd");
    ck_assert_double_eq(rule_measured(report, "h.total", "min"), 800);
    ck_assert_double_eq(rule_measured(report, "h.total", "max"), 800 + _i);
    ck_assert((strstr(json_string_value(json_object_get(report, "inferred_text")),
                      "differ in length") != NULL) == _i);
    json_decref(report);
}

START_TEST(what_is_given_wins)
{
    write_design(&designs[4]);
    const command_result result = run_command("panelsim replay t.vcd --set width=20 --map R1=g0");
    assert_contains(result.out, "R1=tb.g0");
    ck_assert(!strstr(result.out, "tb.r0"));
    panelsim_frame *drawn = panelsim_read_png("panelsim-out/frame-0000.png", NULL);
    ck_assert(drawn && drawn->width == 20);
    panelsim_free(drawn);
}

static const struct {
    const char *map, *says;
} bad_maps[] = {{"R={o_red", "has no }"},
                {"R={}", "is missing"},
                {"R={o_red,,o_blu}", "is missing"},
                {"R={o_red,nothing}", "no signal 'nothing'"},
                {"DE={lcd_de,lcd_hs}", "the braces hold 2"}};

START_TEST(a_bad_concatenation_is_refused)
{
    write_design(&designs[0]);
    const command_result result =
        run_command("panelsim replay t.vcd --panel generic-rgb --map '%s'", bad_maps[_i].map);
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, bad_maps[_i].says);
}

START_TEST(two_good_readings_are_both_shown)
{
    write_design(&(design){"pclk=c de=d one_rgb=rsgtbu two_rgb=gtbugt", SMALL, 1, .late = 0});
    const command_result result = run_command("panelsim replay t.vcd");
    assert_contains(result.out, "another reading is about as good");
    assert_contains(result.out, "R=tb.one_rgb[5:4]");
    assert_contains(result.out, "R=tb.two_rgb[5:4]");
}

static const design broken[] = {
    {"clk=c hs=H vs=V", SMALL, 1, .says = "tb.clk, at 25.18 MHz"},
    {"clk=c valid=d data=rsgtbu", SMALL, 1, .says = "found no panel interface"},
    {"clk=c p=h q=f data=r", SMALL, 1, .says = "found no panel interface"},
    {"clk=c hs=H vs=0 active=d" BUSES, SMALL, 1, .says = "no signal pulses like VS"},
    {"clk=c de=d r=00 g=00 b=00", SMALL, 1, .says = "its colours stay black"},
    {"clk=c hs=H vs=0" BUSES, SMALL, 1, .says = "no signal pulses like VS"},
    {"hs=h vs=o" BUSES, VGA, .lines = 1400, .says = "tb.vs pulses once"},
    {"hs=H vs=0 in.clk=c in.de=d in.rgb=rsgtbu", SMALL, 1, .says = "tb.vs never pulses"},
    {"clk=c hs=H vs=0 rgb=rsgtbu in.vs=V", SMALL, 1, .says = "tb.vs never pulses"},
    {"clk=c out=Huts0bgr in.hs=H in.vs=V in.rgb=rsgtbu", SMALL, 1,
     .says = "tb.out[3] never pulses"},
};

START_TEST(a_broken_design_is_no_picture)
{
    write_design(&broken[_i]);
    const command_result result = run_command("panelsim replay t.vcd");
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, broken[_i].says);
}

START_TEST(volts_are_named_as_the_reason)
{
    save_text("t.vcd", "$timescale 1ns $end $var real 64 ! hsync $end $enddefinitions $end\n"
                       "#0 r0 ! #10 r3.3 ! #20\n");
    const command_result result = run_command("panelsim replay t.vcd");
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, "1 is in volts");
}

#define LVDS "--panel generic-lvds --set width=256 --set height=24 --pattern ramps "

static const struct {
    const char *recipe, *renaming, *says;
} generated[] = {
    {LVDS, "", "mapping=vesa-24"},
    {LVDS "--set mapping=jeida-24", "", "mapping=jeida-24"},
    {LVDS "--set mapping=jeida-18", "", "mapping=jeida-18"},
    {LVDS "--set data_mirror=on", "", "data_mirror=on"},
    {LVDS "--set links=2", "", "links=2"},
    {LVDS, "s/ D2 / D9 /;s/ D0 / D2 /;s/ D9 / D0 /", "in another order"},
    {LVDS, "s/ CLK / D7 /", "CLK=top.D7"},
    {LVDS, "s/ D0 / lane_z /;s/ D1 / lane_c /;s/ D3 / lane_x /;s/ D2 / lane_w /;s/_z /_a /",
     "D1=top.lane_c"},
    {"--panel generic-stn --set width=64 --set height=24 --pattern noise", "", "data_bits=4"},
};

START_TEST(a_generated_trace_is_recognised)
{
    const command_result result =
        run_command("panelsim gen %s --frames 2 -o g.vcd --save-picture sent.png >/dev/null && "
                    "sed '/^.var/{%s}; s/^.scope module [^ ]*/$scope module top/' g.vcd | panelsim "
                    "replay - --expect sent.png",
                    generated[_i].recipe, generated[_i].renaming);
    ck_assert_msg(result.status == 0, "%s%s", result.out, result.err);
    assert_contains(result.out, generated[_i].says);
}

/* Awk programs that change a generated trace as designs do. */
static const char *const quirks[] = {
    /* Each wire is the low bit of two. */
    "/^.var/ { $3 = 2 } /^[01]/ { $0 = \"b0\" substr($0, 1, 1) \" \" substr($0, 2) } { print }",
    /* Beside the lanes lies a strobe that comes once in each cycle. */
    "/^.var/ && $5 == \"CLK\" { id = $4; print \"$var wire 1 zz load $end\" } { print } "
    "/^#/ && on { print \"0zz\"; on = 0 } $0 == 1 id { print \"1zz\"; on = 1 }",
    /* Three other scopes come first, each with the clock and a single lane. */
    "/^.var/ { id[$5] = $4 } body { print; next } { head = head $0 \"\\n\" } "
    "/^.enddefinitions/ { for (i = 0; i < 3; i++) print \"$scope module u\" i, \"$end\", "
    "\"$var wire 1\", id[\"CLK\"], \"clk $end $var wire 1\", id[\"D0\"], \"q $end $upscope $end\"; "
    "printf \"%s\", head; body = 1 }",
};

START_TEST(lanes_are_found_in_a_design_with_a_quirk)
{
    const command_result result = run_command(
        "panelsim gen " LVDS "--set mapping=jeida-18 --frames 2 -o g.vcd --save-picture sent.png "
        ">/dev/null && awk '%s' g.vcd | panelsim replay - --expect sent.png",
        quirks[_i]);
    ck_assert_msg(result.status == 0, "%s%s", result.out, result.err);
}

START_TEST(a_few_flat_colours_do_not_tell_the_mapping)
{
    uint8_t rgb[8][64][3];
    for (size_t i = 0; i < sizeof rgb; i++) {
        rgb[i / 192][i / 3 % 64][i % 3] = i / 24 >> i % 3 & 1 ? 192 : 0;
    }
    const panelsim_frame bars = {.width = 64, .height = 8, .rgb = &rgb[0][0][0]};
    ck_assert_int_eq(panelsim_write_png(&bars, "bars.png", NULL), 0);
    const command_result result =
        run_command("panelsim gen --panel generic-lvds --image bars.png --frames 2 -o g.vcd "
                    ">/dev/null && panelsim replay g.vcd --expect bars.png");
    ck_assert_msg(result.status == 0, "%s%s", result.out, result.err);
    assert_contains(result.out, "about as good is: --set mapping=jeida-24");
}

START_TEST(a_late_link_keeps_its_place)
{
    const command_result result = run_command(
        "panelsim gen --panel generic-lvds --set links=2 --set width=256 --set height=16 "
        "--set link.skew=1 --pattern ramps --frames 2 -o g.vcd >/dev/null && "
        "panelsim replay g.vcd");
    assert_contains(result.out, "--map D0_B=panel.D0_B");
}

START_TEST(lvds_colours_may_come_long_before_de)
{
    const command_result result =
        run_command("panelsim gen --panel generic-lvds --set width=256 --set height=64 --set "
                    "mapping=jeida-18 --pattern bars --frames 3 -o g.vcd "
                    "--save-picture sent.png >/dev/null && awk '$5 == \"D2\" { id = $4 } $5 == "
                    "\"CLK\" { clock = $4 } "
                    "$0 == 1 clock { words++ } $0 != 1 id || words > 20000' g.vcd | panelsim "
                    "replay - --expect sent.png");
    assert_contains(result.out, "D2=panel.D2");
    ck_assert_msg(!strstr(result.out, "in another order") && !strstr(result.out, "no lane shows"),
                  "%s", result.out);
}

/* All signals pause for two bits in the clock's 30th cycle, or in its 3000th. */
START_TEST(only_the_first_slips_of_a_dvi_clock_are_skipped)
{
    const command_result result =
        run_command("panelsim gen --panel generic-dvi --set width=64 --set height=32 --frames 3 -o "
                    "g.vcd >/dev/null && "
                    "awk '$5 == \"CLK\" { id = $4 } /^#/ { now = substr($0, 2); $0 = "
                    "sprintf(\"#%%.0f\", now + late) } "
                    "$0 == 1 id { if (++cycles == %d) late = (now - last) / 5; last = now } { "
                    "print }' g.vcd | panelsim replay -",
                    _i ? 3000 : 30);
    assert_contains(result.out, "--panel generic-dvi");
    ck_assert_int_eq(strstr(result.out, "--from") == NULL, _i);
    ck_assert_msg(_i || result.status == 0, "%s", result.out);
}

START_TEST(a_heading_may_end_in_its_range)
{
    static const char *const headings[] = {"R4-R0,G5-G0,B4-B0", "R 5bit,G 6bit,B 5bit",
                                           "R (D15-D11),G (D10-D5),B (D4-D0)"};
    const command_result result = run_command(
        "awk 'BEGIN { print \"t_ns,PCLK,DE,%s\"; for (t = 0; t < 6000; t++) { x = int(t / 2) %% "
        "50; "
        "de = x < 40 && int(t / 100) %% 20 > 4; print 20 * t \",\" t %% 2 \",\" de \",\" 31 * de "
        "\",\" 63 * de * (x > 19) \",0\" } }' >t.csv && panelsim replay t.csv",
        headings[_i]);
    ck_assert_msg(result.status == 0, "%s%s", result.out, result.err);
    panelsim_frame *drawn = panelsim_read_png("panelsim-out/frame-0000.png", NULL);
    ck_assert(drawn && drawn->width == 40);
    ck_assert_mem_eq(drawn->rgb + 57, "\xff\0\0\xff\xff\0", 6);
    panelsim_free(drawn);
}

START_TEST(a_clock_that_is_never_driven_is_named)
{
    write_design(&(design){"lcd_hs=H lcd_vs=V lcd_de=d" BUSES, SMALL, .clocks = 1});
    const command_result result =
        run_command("sed 's/^.upscope/$var wire 1 zz lcd_clk $end &/' t.vcd | panelsim replay -");
    ck_assert_int_eq(result.status, 3);
    assert_contains(result.out, "PCLK was X or Z throughout");
}

START_TEST(a_recovered_clock_has_no_pin)
{
    write_design(&(design){"clk=c hs=H vs=V" BUSES, VGA, 2, .lines = 525});
    const command_result result = run_command("panelsim replay t.vcd");
    assert_contains(result.out, "with no pixel clock");
    assert_contains(result.out, "shown as 640x480");
    ck_assert(!strstr(result.out, "PCLK="));
}

/* Gives each wire a negative leg. That of `dead` stays low. */
static command_result replay_with_legs(const char *panel, const char *dead)
{
    return run_command(
        "panelsim gen --panel %s --set width=64 --set height=16 --pattern ramps --frames 2 -o "
        "g.vcd "
        ">/dev/null && awk -v dead=%s '/^.var/ { n[$4] = $5; $5 = $5 \"_p\"; print; $5 = n[$4] "
        "\"_n\"; "
        "$4 = \"N\" $4 } { print } /^[01]/ { id = substr($0, 2); "
        "print (n[id] != dead && /^0/ ? 1 : 0) \"N\" id }' g.vcd | panelsim replay -",
        panel, dead);
}

START_TEST(a_dead_negative_leg_fails)
{
    const char *panel = _i ? "generic-dvi" : "generic-lvds";
    const command_result sound = replay_with_legs(panel, "none");
    ck_assert_msg(sound.status == 0, "%s%s", sound.out, sound.err);
    const command_result result = replay_with_legs(panel, "D1");
    ck_assert_msg(result.status == 1, "%s%s", result.out, result.err);
    assert_contains(result.out, "D1N=");
}

START_TEST(a_real_panel_keeps_the_wiring_that_names_state)
{
    save_text("real.yaml", "version: 1\nname: real\nextends: generic-lvds\n");
    const command_result result = run_command(
        "panelsim gen " LVDS "--frames 2 -o g.vcd --save-picture sent.png >/dev/null && "
        "sed '/^.var/{s/ D2 / tx_0 /;s/ D1 / tx_1 /;s/ D0 / tx_2 /;s/ D3 / tx_3 /}' g.vcd | "
        "panelsim replay - --panel real.yaml --expect sent.png");
    ck_assert_int_ne(result.status, 0);
    assert_contains(result.out, "D0=panel.tx_0");
}

START_TEST(pins_are_found_among_many_signals)
{
    const command_result result = run_command(
        "panelsim gen " LVDS "--frames 2 -o g.vcd --save-picture sent.png >/dev/null && "
        "(awk 'BEGIN { for (i = 0; i < 5000; i++) print \"$var wire 1 zz\" i \" r\" i \" $end\" "
        "}'; "
        "cat g.vcd) | panelsim replay - --expect sent.png");
    ck_assert_msg(result.status == 0, "%s%s", result.out, result.err);
}

static const char *const samples[] = {"first-try/mister-cepix", "first-try/tinytapeout",
                                      "first-try/vhdl-dyoc-packed", "rtl/gowin-vesa24-800x480"};

START_TEST(a_sample_gives_its_picture)
{
    const command_result result =
        run_command("panelsim replay %s/%s/trace.fst --expect %s/%s/expected.png", samples_folder(),
                    samples[_i], samples_folder(), samples[_i]);
    ck_assert_msg(result.status == 0, "%s%s", result.out, result.err);
}

START_TEST(a_stream_is_no_panel)
{
    const command_result result =
        run_command("panelsim replay %s/no-panel/axi-stream/trace.fst", samples_folder());
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, "handshake of a stream");
}

int main(void)
{
    Suite *suite = suite_create("search");
    TCase *tests = harness_case(suite, "search");
    tcase_add_loop_test(tests, a_design_gives_its_picture, 0, COUNT_OF(designs));
    tcase_add_loop_test(tests, the_inferred_arguments_give_the_same_run_with_no_search, 0, 9);
    tcase_add_loop_test(tests, a_command_gives_the_picture, 0, COUNT_OF(commands));
    tcase_add_loop_test(tests, a_recovered_clock_shows_a_line_that_is_a_pixel_long, 0, 2);
    tcase_add_test(tests, what_is_given_wins);
    tcase_add_loop_test(tests, a_bad_concatenation_is_refused, 0, COUNT_OF(bad_maps));
    tcase_add_test(tests, two_good_readings_are_both_shown);
    tcase_add_loop_test(tests, a_broken_design_is_no_picture, 0, COUNT_OF(broken));
    tcase_add_loop_test(tests, lanes_are_found_in_a_design_with_a_quirk, 0, COUNT_OF(quirks));
    tcase_add_test(tests, a_few_flat_colours_do_not_tell_the_mapping);
    tcase_add_test(tests, a_late_link_keeps_its_place);
    tcase_add_test(tests, a_clock_that_is_never_driven_is_named);
    tcase_add_test(tests, lvds_colours_may_come_long_before_de);
    tcase_add_loop_test(tests, a_heading_may_end_in_its_range, 0, 3);
    tcase_add_test(tests, a_recovered_clock_has_no_pin);
    tcase_add_loop_test(tests, only_the_first_slips_of_a_dvi_clock_are_skipped, 0, 2);
    tcase_add_test(tests, volts_are_named_as_the_reason);
    tcase_add_loop_test(tests, a_dead_negative_leg_fails, 0, 2);
    tcase_add_loop_test(tests, a_generated_trace_is_recognised, 0, COUNT_OF(generated));
    tcase_add_test(tests, a_real_panel_keeps_the_wiring_that_names_state);
    tcase_add_test(tests, pins_are_found_among_many_signals);
    if (samples_folder()) {
        tcase_add_loop_test(tests, a_sample_gives_its_picture, 0, COUNT_OF(samples));
        tcase_add_test(tests, a_stream_is_no_panel);
    }
    return harness_run(suite);
}
