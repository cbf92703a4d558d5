#include "cli.h"

static const cli_option options[] = {

    {0},
};

static int run(const cli_arguments *arguments)
{
    return cli_fail("%s is not part of this build", arguments->command->name);
}

const cli_command import_dt_command = {
    .name = "import-dt",
    .usage = "FILE",
    .about = "Print a panel file made from a device tree.",
    .examples = "panelsim import-dt board.dts > board.yaml\n",
    .options = options,
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
