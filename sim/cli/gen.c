#include "cli.h"

static const cli_option options[] = {
    {"--panel", "NAME|FILE", .about = "the panel: a built-in one, or a panel file"},
    {"--output", "TRACE", "the file to write", .short_name = "-o"},
    {0},
};

static int run(const cli_arguments *arguments)
{
    return cli_fail("%s is not part of this build", arguments->command->name);
}

const cli_command gen_command = {
    .name = "gen",
    .usage = "--panel NAME|FILE -o TRACE [OPTION...]",
    .about = "Write a trace that drives a panel.",
    .examples = "panelsim gen --panel hc315bh-d04 --pattern bars -o bars.vcd\n",
    .options = options,
    .min_operands = 0,
    .max_operands = 0,
    .run = run,
};
