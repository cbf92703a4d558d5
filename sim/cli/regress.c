#include "cli.h"

static const cli_option options[] = {
    {"--jobs", "N", .about = "how many to run at once"},
    {0},
};

static int run(const cli_arguments *arguments)
{
    return cli_fail("%s is not part of this build", arguments->command->name);
}

const cli_command regress_command = {
    .name = "regress",
    .usage = "PATH... [OPTION...]",
    .about = "Run timing vectors.",
    .examples = "panelsim regress vectors --jobs 4\n",
    .options = options,
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .run = run,
};
