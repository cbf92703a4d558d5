/* Device trees as vendors, Zephyr and the preprocessor leave them. The timing is VESA's 640x480. */
#include "core/arena.h"
#include "support/harness.h"

#include <stdio.h>
#include <string.h>

#define BLANKS                                                                                     \
    "hfront-porch = <16>; hsync-len = <96>; hback-porch = <48>;"                                   \
    "vfront-porch = <10>; vsync-len = <2>; vback-porch = <33>;"
#define REST "clock-frequency = <25175000>; vactive = <480>;" BLANKS
#define TIMING(width) "panel-timing { hactive = <" width ">;" REST "};"
#define VGA TIMING("640")
#define TREE(nodes) "/dts-v1/;\n/ {" nodes "};\n"
#define PANEL(properties) TREE("p {" properties VGA "};")
#define LINKED "p {" VGA "port { in: endpoint { remote-endpoint = <&out>; }; }; };"
#define OUT "port@1 { out: endpoint { remote-endpoint = <&in>; }; };"
#define OVERLAY "/dts-v1/;\n/plugin/;\n"
#define ZEPHYR "display-timings { compatible = \"zephyr,panel-timing\";" BLANKS
#define LEVELS(de) "de-active = <" de ">; pixelclk-active = <0>; }; };"
#define SIZE "width = <640>; height = <480>;"
#define EITHER(condition) "p {\n" condition "\n" TIMING("1280") "\n#else\n" VGA "\n#endif\n};"
#define ABSENT "#include <absent.h>\n"

static command_result import(const char *source, const char *arguments)
{
    save_text("board.dts", source);
    return run_command("panelsim import-dt board.dts %s", arguments);
}

/* Each of these is a tree that dtc takes as it is. */
static const struct {
    const char *source, *says, *never;
} trees[] = {
    {PANEL("bus-format = <0x1010>;"), "mapping: jeida-18\n", "generic-rgb"},
    {PANEL("bus-format = <0x1011>;"), "mapping: vesa-24\n", "generic-rgb"},
    {PANEL("bus-format = <0x1012>;"), "mapping: jeida-24\n", "generic-rgb"},
    {PANEL("bus-format = <0x1026>;"), "mapping: vesa-30\n", "generic-rgb"},
    {PANEL("bus-format = <0x1027>;"), "mapping: jeida-30\n", "generic-rgb"},
    {PANEL("bus-format = <0x1025>;"), "RGB666_2X9_BE, with several clocks", "generic-lvds"},
    {PANEL("bus-format = <0x101c>;"), "RGB888_3X8, with several clocks", "generic-lvds"},
    {PANEL("bus-format = <0x1023>;"), "generic-rgb", "mapping"},
    {TREE("lvds { bus-format = <0x1023>;" VGA "};"), "mapping: jeida-30\n", "links"},
    {PANEL("screen-type = <2>; lvds-format = <2>;"), "mapping: jeida-18\n", "links"},
    {PANEL("screen-type = <11>; lvds-format = <4>;"), "mapping: vesa-30\n", "links"},
    {PANEL("screen-type = <12>; lvds-format = <5>;"), "mapping: jeida-30\n  links: 2", "swap"},
    {PANEL("bus-format = <0x100a>;"), "generic-rgb", "mapping"},
    {PANEL("rockchip,data-mapping = \"vesa\"; rockchip,data-width = <24>;"), "mapping: vesa-24\n",
     "links"},
    {PANEL("rockchip,data-mapping = \"jeida\";"), "mapping: jeida-24\n", "links"},
    {PANEL("rockchip,data-mapping = \"vesa\"; rockchip,data-width = <18>;"), "mapping: jeida-18\n",
     "disagrees"},
    {PANEL("rockchip,output = \"duallvds\"; rockchip,data-width = <24>;"),
     "mapping: jeida-24\n  links: 2", "swap"},
    {TREE("lvds { rockchip,output = \"rgb\"; rockchip,data-mapping = \"jeida\";" VGA "};"),
     "generic-rgb", "mapping"},
    {PANEL("screen-type = <3>; lvds-format = <1>;"), "mapping: jeida-24\n  links: 2", "swap"},
    {PANEL("screen-type = <1>; lvds-format = <1>;"), "generic-rgb", "mapping"},
    {TREE("ldb { split-mode; ch { fsl,data-mapping = \"SPWG\"; fsl,data-width = <24>;" VGA "};};"),
     "mapping: vesa-24\n  links: 2", "swap"},
    {TREE("compatible = \"acme,lvds-kit\"; p {" VGA "};"), "generic-rgb", "mapping"},
    {PANEL("fsl,data-mapping = \"spwg\"; fsl,data-width = <30>;"), "mapping: vesa-30\n", "links"},
    {PANEL("fsl,data-mapping = \"jeida\"; fsl,data-width = <30>;"), "mapping: jeida-30\n", "links"},
    {TREE(LINKED "b { compatible = \"ti,sn65dsi83\"; ports {" OUT "}; };"), "generic-lvds",
     "links"},
    {PANEL("dual-channel;"), "generic-rgb", "links"},

    {TREE(LINKED
          "b { fsl,dual-channel; ch { fsl,data-mapping = \"jeida\"; fsl,data-width = <24>;" OUT
          "}; };"),
     "mapping: jeida-24\n  links: 2", "swap"},
    {TREE(LINKED "b { compatible = \"rockchip,px30-lvds\"; dual-channel; rockchip,data-swap;"
                 "ports {" OUT "}; };"),
     "swap_links: on", "generic-rgb"},
    {TREE(LINKED "b { compatible = \"lvds-encoder\"; ports {" OUT "}; };"), "a guess", "links"},
    {TREE(LINKED "lvds-decoder { compatible = \"lvds-decoder\"; ports {" OUT "}; };"),
     "generic-rgb", "mapping"},
    {TREE(LINKED "lcdif {" OUT "}; ldb { fsl,data-mapping = \"jeida\"; };"), "generic-rgb",
     "mapping"},
    {TREE("p: p {" VGA "}; b { fsl,panel = <&p>; fsl,data-mapping = \"jeida\"; };"),
     "mapping: jeida-24\n", "links"},
    {TREE(LINKED "b { fsl,data-mapping = \"jeida\";" OUT
                 "};") "/ { p { bus-format = <0x1011>; }; };",
     "mapping: vesa-24\n  # The tree disagrees with itself: fsl,data-mapping gives jeida-24",
     "links"},

    {OVERLAY "&lcd {" TIMING("800") "}; &lcd { data-mapping = \"jeida-24\";"
                                    "panel-timing { hactive = <640>; }; };",
     "mapping: jeida-24\n", "fragment"},
    {OVERLAY "&lcd { display-timings { native-mode = <&b>; a { hactive = <800>;" REST
             "}; b: b { hactive = <640>;" REST "}; }; };",
     "node /lcd/display-timings/b\n", "fragment"},
    {OVERLAY "&{/} { new: p {" VGA "}; }; &new { bus-format = <0x1012>; };", "mapping: jeida-24\n",
     "fragment"},
    {OVERLAY "&{/} {" LINKED "};", "generic-rgb", "mapping"},
    {OVERLAY "&p {" VGA "port { endpoint { remote-endpoint = <&lvds0_out>; }; }; };",
     "generic-lvds", "links"},
    {OVERLAY "&{/} {" LINKED "}; &out { remote-endpoint = <&in>; };", "generic-rgb", "mapping"},
    {OVERLAY "/ { fragment@0 { target = <&a>; __dormant__ {" TIMING(
         "800") "}; }; fragment@1 { target = <&a>; __overlay__ {" VGA "}; }; };",
     "node /a/panel-timing\n", "disabled"},

    {TREE("c { width = <640>; height = <480>;" ZEPHYR "clock-frequency = <25175000>; }; };"),
     "typ: 25.175,", "name: \"panel-timing\""},
    {OVERLAY "&c { width = <640>; height = <480>; }; &c {" ZEPHYR "}; };",
     "v.total: {symbol: vtotal, min: 525, typ: 525", "clock.frequency"},
    {TREE("chosen { zephyr,display = &b; }; a { width = <8>; height = <8>;" ZEPHYR
          "}; }; b: b {" SIZE ZEPHYR "}; };"),
     "node /b/display-timings\n", "disabled"},
    /* In the LTDC's register, 0 is DE high and data driven on the rising edge. */
    {TREE("c { compatible = \"st,stm32-ltdc\";" SIZE ZEPHYR LEVELS("0")),
     "clock_edge: falling\n  de_polarity: high\n", "opposite"},
    {OVERLAY "&ltdc {" SIZE ZEPHYR LEVELS("0"), "clock_edge: falling\n  de_polarity: high\n",
     "opposite"},
    {OVERLAY "&ltdc {" SIZE ZEPHYR LEVELS("1"),
     "opposite of each.\n  clock_edge: rising\n  de_polarity: high\n", "what it sends"},
    {OVERLAY "&lcdif {" SIZE ZEPHYR LEVELS("0"), "clock_edge: rising\n  de_polarity: low\n",
     "LTDC"},
    {TREE("c { compatible = \"st,stm32-ltdc\"; panel-timing { hactive = <640>;" REST LEVELS("0")),
     "clock_edge: rising\n  de_polarity: low\n", "LTDC"},
    {TREE("p {" VGA "};") "/ { p { panel-timing { clock-frequency = <0>; }; }; };",
     "the clock is only measured", "clock.frequency"},
    {TREE("display-timings { /omit-if-no-ref/ a { hactive = <800>;" REST
          "}; b { hactive = <640>;" REST "}; };"),
     "node /display-timings/b\n", "disabled"},
    {PANEL("status = \"disabled\";"), "That node is disabled", "mapping"},
};

START_TEST(source_and_compiled_tree_agree)
{
    const command_result result = import(trees[_i].source, "| tee source.yaml");
    ck_assert_str_eq(result.err, "");
    assert_contains(result.out, "width: 640\nheight: 480\n");
    assert_contains(result.out, trees[_i].says);
    ck_assert_ptr_null(strstr(result.out, trees[_i].never));
    /* Labels keep a node that nothing refers to, so only an overlay gets them. */
    ck_assert_int_eq(
        run_command("dtc -q %s -o board.dtb board.dts && panelsim import-dt board.dtb |"
                    "sed s/board.dtb/board.dts/ | cmp - source.yaml",
                    strstr(trees[_i].source, "/plugin/") ? "-@" : "")
            .status,
        0);
}

/* The same trees, with a line that dtc refuses for want of a header. */
START_TEST(a_tree_without_its_headers_gives_the_same)
{
    char source[2048];
    (void)snprintf(source, sizeof source, "%s\n" ABSENT "&gpio { line = <GPIO_ACTIVE_LOW>; };",
                   trees[_i].source);
    const command_result result = import(source, "");
    assert_contains(result.out, "width: 640\nheight: 480\n");
    assert_contains(result.out, trees[_i].says);
    ck_assert_ptr_null(strstr(result.out, trees[_i].never));
}

static const struct {
    const char *source, *arguments, *says;
} sources[] = {
    {"#include \"guarded.dtsi\"\n#include \"guarded.dtsi\"\n", "", "width: 640"},
    {ABSENT "#include \"guarded.dtsi\"\n", "", "width: 640"},
    {"#include \"once.dtsi\"\n#include \"once.dtsi\"\n", "", "width: 640"},
    {"#define FILE \"guarded.dtsi\"\n#include FILE\n", "", "width: 640"},
    {"#if 0\n#include \"board.dts\"\n" ABSENT "#endif\n" EITHER("#if BIG"), "", "width: 640"},
    {"#define W 800\n#undef W\n#define W 1280\n" TIMING("W"), "", "width: 1280"},
    {"#define W 1280\n#include \"default.h\"\n" ABSENT TIMING("W"), "", "width: 1280"},
    {"#include \"default.h\"\n" TIMING("W"), "", "took them as undefined: W\n"},
    {"t: " TIMING("W") "&t { hactive = <1280>; };", "", "width: 1280"},
    {"t: " VGA "&t { de-active = <X>; }; &t { /delete-property/ de-active; };", "", "width: 640"},
    {"#include <config.h>\n" EITHER("#if BIG"), "-I headers", "width: 1280"},
    {ABSENT EITHER("#if BIG"), "-D BIG", "width: 1280"},
    {ABSENT EITHER("#if BIG"), "-DBIG=0", "width: 640"},
    {ABSENT EITHER("#ifdef BIG"), "-U BIG", "width: 640"},
    {"dsi@0 { panel {" VGA "}; };", "", "seems to be on MIPI DSI"},
    {TIMING("W"), "-D W=1280", "width: 1280"},
    {ABSENT "#ifdef CAMERA\n&i2c { status = \"okay\"; };\n#endif\n" VGA, "", "width: 640"},
    {ABSENT "#ifndef ID\n#define ID 3\n#endif\npmic { reg = <ID>; };" VGA, "", "width: 640"},
    {"#include \"../../absent.dtsi\"\n" VGA, "", "left out: ../../absent.dtsi\n"},
    {ABSENT PANEL("bus-format = <MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA>;"), "", "mapping: jeida-24"},
    {ABSENT PANEL("bus-format = <MEDIA_BUS_FMT_RGB666_1X18>;"), "", "generic-rgb"},
    {"/ { /omit-if-no-ref/ a: pins { }; }; &a { x = <Y>; };" VGA, "", "width: 640"},
    {"p { x = <((A >> 1) - (B == 2))>;" VGA "};", "", "width: 640"},
    {"&c { width = <640>;" ZEPHYR "}; height = <480>; };", "", "width: 640\nheight: 480"},
    {TREE("s { l: c@1 {" ZEPHYR "}; width = <640>; x { }; height = <480>; }; y; z { }; };"), "",
     "node /s/c@1/display-timings\n"},
    {"&{/s/c} { /delete-node/ x; width = <640>;" ZEPHYR "}; height = <480>; };", "", "height: 480"},
    {"&s { c@0 { width = <8>; x; x; width = <640>; height = <480>;" ZEPHYR "}; }; };", "",
     "width: 640"},
    {"#include \"/nonexistent/soc.dtsi\"\n" VGA, "", "left out: /nonexistent/soc.dtsi\n"},
    {"#include \"headers/absolute.h\"\n" ABSENT VGA, "", "left out: /nonexistent/a.h, absent.h\n"},
    {"#include \"headers/utf16.h\"\n" EITHER("#if BIG"), "", "width: 1280"},
    {"#include <outer.h>\n#include \"once.dtsi\"\n#if !BIG\n#error\n#endif\n", "-I headers",
     "width: 640"},
    {"&a { x; }; &soc { a: a@1 { }; };" VGA, "", "width: 640"},
    {"/omit-if-no-ref/ a: p {" VGA "}; q { x = <&a FLAG>; };", "", "width: 640"},
    {"a {" TIMING("800") "}; b {" VGA "}; /delete-node/ &{/a};", "", "width: 640"},
    {"p {" VGA "port { in: endpoint { }; }; }; &lvds_out { remote-endpoint = <&in>; };", "",
     "generic-lvds"},
    {"/ { fragment@0 { target = <&lcd>; __overlay__ {" VGA "}; }; };", "",
     "node /lcd/panel-timing"},
};

static void save_headers(void)
{
    ck_assert_int_eq(run_command("mkdir headers").status, 0);
    save_text("headers/config.h", "#define BIG 1\n");
    save_text("headers/absolute.h", "#include </nonexistent/a.h>\n");
    save_text("headers/outer.h", "#include \"utf16.h\"\n");
    ck_assert_int_eq(
        run_command("echo '#include \"config.h\"' | iconv -t UTF-16 > headers/utf16.h").status, 0);
    save_text("default.h", "#ifndef W\n#define W 800\n#endif\n");
    save_text("guarded.dtsi", "#ifndef G\n#define G\n#include \"guarded.dtsi\"\n" VGA "\n#endif\n");
    save_text("once.dtsi", "#pragma once\n#include \"once.dtsi\"\n" VGA);
}

START_TEST(source_is_read_as_cpp_and_dtc_would)
{
    save_headers();
    const command_result result = import(sources[_i].source, sources[_i].arguments);
    ck_assert_str_eq(result.err, "");
    assert_contains(result.out, sources[_i].says);
}

static const struct {
    const char *source, *complaint;
} refusals[] = {
    {ABSENT EITHER("#if BIG"), "tests BIG,"},
    {ABSENT EITHER("#ifdef BIG"), "tests BIG,"},
    {ABSENT EITHER("#ifndef BIG"), "tests BIG,"},
    {ABSENT EITHER("#if defined(BIG) && 1"), "tests BIG,"},
    {ABSENT EITHER("#if 0\n#elif SIZE == 10"), "tests SIZE,"},
    {ABSENT "#define BIG (SIZE > 7)\n" EITHER("#if BIG"), "tests SIZE,"},
    {ABSENT "#include \"default.h\"\n" TIMING("W"), "tests W,"},
    {ABSENT "#if BIG\n#define W 1280\n#else\n#define W 800\n#endif\n" TIMING("W"), "tests BIG,"},
    {ABSENT TIMING("\n#if BIG\n1280\n#else\n800\n#endif\n"), "tests BIG,"},
    {ABSENT "#ifdef BIG\n#include \"guarded.dtsi\"\n#endif\n", "tests BIG,"},
    {ABSENT "p {\n#if A\ncompatible = \"panel-lvds\";\n#endif\n" VGA "};", "tests A,"},
    {ABSENT "a {" VGA "}; b {\n#ifndef B\nstatus = \"disabled\";\n#endif\n" VGA "};", "tests B,"},
    {ABSENT "p {\n#if A\ncompatible = \"auo,g070vvn01\";\n#endif\n};", "tests A,"},
    {ABSENT "#ifndef P\n#define P \"auo,g070vvn01\"\n#endif\np { compatible = P; };", "tests P,"},
    {ABSENT "chosen {\n#if A\nzephyr,display = \"/a\";\n#endif\n}; a {" VGA "};", "tests A,"},
    {ABSENT
     "a { compatible = \"auo,g070vvn01\"; }; b {\n#ifndef B\nstatus = \"disabled\";\n#endif\n" VGA
     "};",
     "tests B,"},
    {ABSENT "\n#error no panel chosen\n", "board.dts:3"},
    {ABSENT "#define A 1\n#ifdef B\n#endif\np { x = <A> y = <1>; };", "board.dts:5"},
    {"p { x = <(A >> 1)> data-mirror;" VGA "};", "syntax error"},
    {"display-timings { native-mode = <&other>; a { hactive = <640>;" REST "}; };", "is &other"},
    {TREE("p {" VGA "ports { port@0 { dual-lvds-left-pixels; }; }; };"), "half of the screen"},
    {"#include \"/nonexistent/a.h\"\n" EITHER("#if BIG"), "tests BIG,"},
    {"#include \"headers/utf16.h\"\n\n#error no panel chosen\n", "board.dts:3"},
    {PANEL("bus-format = <FORMAT>;"), "no file at hand defines: FORMAT"},
    {PANEL("rockchip,data-width = <20>;"), "/p: rockchip,data-width must be <18>, <24> or <30>"},
    {"&c {" ZEPHYR "}; };", "width is missing from the node above"},
    {OVERLAY "&p { panel-timing { hactive = <640>; }; };", "apply it first"},
    {TREE("panel { compatible = \"acme,lcd7\"; };"),
     "/panel gives only a `compatible`, \"acme,lcd7\""},
};

START_TEST(what_cannot_be_known_is_refused)
{
    save_headers();
    const command_result result = import(refusals[_i].source, "");
    ck_assert_int_eq(result.status, 2);
    ck_assert_str_eq(result.out, "");
    assert_contains(result.err, refusals[_i].complaint);
}

START_TEST(a_source_tree_supplies_its_headers)
{
    static const char *const layouts[][2] = {
        {"scripts/dtc/include-prefixes", "scripts/dtc/include-prefixes"},
        {"include/zephyr/dt-bindings", "dts/arm"},
    };
    save_text("config.h", "#define BIG 0\n"); /* in the working folder, where cpp must not look */
    save_text("board.dts", "#include \"config.h\"\n" EITHER("#if BIG"));
    const command_result result =
        run_command("mkdir -p top/boards/x top/%s top/%s tmp && mv board.dts top/boards/x &&"
                    "echo '#define BIG 1' > top/%s/config.h &&"
                    "TMPDIR=$PWD/tmp panelsim import-dt top/boards/x/board.dts && rmdir tmp",
                    layouts[_i][0], layouts[_i][1], layouts[_i][1]);
    ck_assert_int_eq(result.status, 0);
    assert_contains(result.out, "width: 1280");
}

int main(void)
{
    Suite *suite = suite_create("import-dt kinds");
    TCase *tests = harness_case(suite, "import");
    tcase_add_loop_test(tests, source_and_compiled_tree_agree, 0, COUNT_OF(trees));
    tcase_add_loop_test(tests, a_tree_without_its_headers_gives_the_same, 0, COUNT_OF(trees));
    tcase_add_loop_test(tests, source_is_read_as_cpp_and_dtc_would, 0, COUNT_OF(sources));
    tcase_add_loop_test(tests, what_cannot_be_known_is_refused, 0, COUNT_OF(refusals));
    tcase_add_loop_test(tests, a_source_tree_supplies_its_headers, 0, 2);
    return harness_run(suite);
}
