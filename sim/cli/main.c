/* The table of commands, and their help. */
#include "cli.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const cli_command *const commands[] = {
    &replay_command,  &signals_command, &panels_command, &gen_command,
    &regress_command, &wrapper_command, &config_command, &import_dt_command,
};
enum { COMMAND_COUNT = sizeof commands / sizeof commands[0] };
enum { SCREEN_COLUMNS = 80, FIRST_EXAMPLES = 4 };

static void print_examples(FILE *out, const char *lines, size_t most)
{
    for (size_t i = 0; lines && *lines && i < most; i++) {
        const size_t length = strcspn(lines, "\n");
        (void)fprintf(out, "  %.*s\n", (int)length, lines);
        lines += length + (lines[length] != '\0');
    }
}

static void print_overview(FILE *out)
{
    (void)fputs("panelsim: an LCD panel for your simulator or your capture.\n\n"
                "usage: panelsim COMMAND [OPTION...]\n\ncommands:\n",
                out);
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        (void)fprintf(out, "  %-10s %s\n", commands[i]->name, commands[i]->about);
    }
    (void)fputs("\nexamples:\n", out);
    for (size_t i = 0; i < FIRST_EXAMPLES; i++) {
        print_examples(out, commands[i]->examples, 1);
    }
    (void)fputs("\nexit status: 0 passed, 1 failed, 2 could not run, 3 nothing was shown\n"
                "`panelsim COMMAND --help` lists its options; --version prints the release.\n",
                out);
}

static bool is_common(const cli_command *command, const cli_option *option)
{
    const char *const *name = command->common;
    while (*name && strcmp(*name, option->name) != 0) {
        name++;
    }
    return *name != NULL;
}

static void name_other_options(const cli_command *command)
{
    printf("more options, which --help-all describes:");
    size_t column = SCREEN_COLUMNS;
    const cli_option *option = NULL;
    for (size_t i = 0; (option = cli_get_option(command, i)); i++) {
        if (is_common(command, option)) {
            continue;
        }
        const size_t width = 1 + strlen(option->name);
        if (column + width > SCREEN_COLUMNS) {
            printf("\n   ");
            column = 3;
        }
        printf(" %s", option->name);
        column += width;
    }
    printf("\n");
}

void cli_print_help(const cli_command *command, bool all)
{
    const bool brief = command->common && !all;
    printf("usage: panelsim %s %s\n\n%s\n", command->name, command->usage, command->about);
    if (command->details && !brief) {
        printf("%s\n", command->details);
    }
    printf("\noptions:\n");
    const cli_option *option = NULL;
    for (size_t i = 0; (option = cli_get_option(command, i)); i++) {
        if (brief && !is_common(command, option)) {
            continue;
        }
        char form[SCREEN_COLUMNS];
        (void)snprintf(form, sizeof form, "%s%s%s %s", option->short_name ? option->short_name : "",
                       option->short_name ? ", " : "", option->name,
                       option->value ? option->value : "");
        printf("  %-25s %s\n", form, option->about);
    }
    if (brief) {
        name_other_options(command);
    }
    printf("\nexamples:\n");
    print_examples(stdout, command->examples, brief ? 2 : SIZE_MAX);
}

static const cli_command *find_command(const char *name)
{
    const char *names[COMMAND_COUNT + 2] = {[COMMAND_COUNT] = "--help", "--version"};
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        if (strcmp(name, commands[i]->name) == 0) {
            return commands[i];
        }
        names[i] = commands[i]->name;
    }
    const char *meant = panelsim_suggest_name(name, names, COMMAND_COUNT + 2);
    if (meant) {
        (void)cli_fail("there is no command '%s'; did you mean '%s'?", name, meant);
    } else if (access(name, R_OK) == 0) {
        (void)cli_fail("there is no command '%s'; to replay that file, run `panelsim replay %s`",
                       name, name);
    } else {
        (void)cli_fail("there is no command '%s'; `panelsim --help` lists them", name);
    }
    return NULL;
}

static int dispatch(char *const *words, size_t count)
{
    if (count == 0) {
        print_overview(stderr);
        return EXIT_CANNOT_RUN;
    }
    if (strcmp(words[0], "--version") == 0) {
        printf("panelsim %s\n", panelsim_version());
        return EXIT_SUCCESS;
    }
    const bool all = strcmp(words[0], "--help-all") == 0;
    const bool help = all || strcmp(words[0], "--help") == 0 || strcmp(words[0], "-h") == 0 ||
                      strcmp(words[0], "help") == 0;
    if (help && count == 1) {
        print_overview(stdout);
        return EXIT_SUCCESS;
    }
    const cli_command *command = find_command(words[help]);
    if (!command) {
        return EXIT_CANNOT_RUN;
    }
    if (help) {
        cli_print_help(command, all);
        return EXIT_SUCCESS;
    }
    return cli_run(command, words + 1, count - 1);
}

int main(int argc, char **argv)
{
    /* A closed pipe or a file size limit is then a failed write, with a message and a status. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);

    const size_t count = argc > 0 ? (size_t)argc - 1 : 0;
    int status = dispatch(argv + 1, count);
    if (fflush(stdout) == EOF) {
        status = cli_fail("standard output: cannot write: %s", strerror(errno));
    } else if (ferror(stdout)) {
        status = cli_fail("standard output: not all of it could be written");
    }
    const bool judges = count > 0 && (strcmp(argv[1], replay_command.name) == 0 ||
                                      strcmp(argv[1], regress_command.name) == 0);
    if (judges && status == EXIT_CANNOT_RUN) {
        cli_fail_junit(cli_find_junit(argv + 1, count), cli_last_failure());
    }
    return status;
}
