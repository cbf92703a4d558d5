#include "cli.h"

static const cli_option options[] = {
    {"--panel", "NAME|FILE", .about = "the panel: a built-in one, or a panel file"},
    {0},
};

static int run(const cli_arguments *arguments)
{
    return cli_fail("%s is not part of this build", arguments->command->name);
}

const cli_command wrapper_command = {
    .name = "wrapper",
    .usage = "--panel NAME|FILE --for SIMULATOR",
    .about = "Print the HDL module of a panel.",
    .examples = "panelsim wrapper --panel hc315bh-d04 --for verilator\n",
    .options = options,
    .min_operands = 0,
    .max_operands = 0,
    .run = run,
};
