/* The parser of every command's arguments: `--name value`, `--name=value`, `-o value` and `--`. */
#include "cli.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_OPTIONS = 64 };

const cli_option *cli_get_option(const cli_command *command, size_t index)
{
    size_t own = 0;
    while (command->options && command->options[own].name) {
        own++;
    }
    if (index < own) {
        return &command->options[index];
    }
    return command->replay_options ? panelsim_replay_get_option(index - own) : NULL;
}

/* Sets `attached` to the value that is part of the word, if there is one. */
static const cli_option *find_option(const cli_command *command, const char *word,
                                     const char **attached)
{
    const size_t length = strcspn(word, "=");
    const char *names[MOST_OPTIONS] = {"--help", "--help-all"};
    size_t count = 2;
    const cli_option *option = NULL;
    for (size_t i = 0; (option = cli_get_option(command, i)); i++) {
        if (strlen(option->name) == length && strncmp(word, option->name, length) == 0) {
            *attached = word[length] ? word + length + 1 : NULL;
            return option;
        }
        if (option->short_name && strncmp(word, option->short_name, 2) == 0) {
            *attached = word[2] ? word + 2 + (word[2] == '=') : NULL;
            return option;
        }
        if (count < MOST_OPTIONS) {
            names[count++] = option->name;
        }
    }
    char *typed = strndup(word, length);
    const char *meant = panelsim_suggest_name(typed ? typed : word, names, count);
    if (meant) {
        (void)cli_fail("%s has no option '%.*s'; did you mean '%s'?", command->name, (int)length,
                       word, meant);
    } else {
        (void)cli_fail("%s has no option '%.*s'; `panelsim %s --help-all` lists them",
                       command->name, (int)length, word, command->name);
    }
    free(typed);
    return NULL;
}

/* Reads the option at words[*at], and steps over its value. */
static int parse_option(const cli_command *command, char *const *words, size_t word_count,
                        size_t *at, cli_argument *argument)
{
    const char *value = NULL;
    const cli_option *option = find_option(command, words[*at], &value);
    if (!option) {
        return EXIT_CANNOT_RUN;
    }
    if (!option->value && value) {
        return cli_fail("%s takes no value", option->name);
    }
    /* A value may start with one dash, as "-" and "-3us" do; two mean that it was left out. */
    if (option->value && !value && *at + 1 < word_count && strncmp(words[*at + 1], "--", 2) != 0) {
        value = words[++*at];
    }
    if (option->value && (!value || !*value)) {
        return cli_fail("%s needs a value: %s", option->name, option->value);
    }
    *argument = (cli_argument){option->name, value};
    return 0;
}

static int parse(const cli_command *command, char *const *words, size_t word_count,
                 cli_argument *items, size_t *count)
{
    bool options_ended = false;
    size_t operands = 0;
    for (size_t at = 0; at < word_count; at++) {
        const char *word = words[at];
        if (options_ended || word[0] != '-' || word[1] == '\0') {
            if (++operands > command->max_operands) {
                return cli_fail("%s does not expect '%s'\nusage: panelsim %s %s", command->name,
                                word, command->name, command->usage);
            }
            items[(*count)++] = (cli_argument){NULL, word};
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (parse_option(command, words, word_count, &at, &items[(*count)++])) {
            return EXIT_CANNOT_RUN;
        }
    }
    if (operands < command->min_operands) {
        return cli_fail("%s needs something to work on\nusage: panelsim %s %s", command->name,
                        command->name, command->usage);
    }
    return 0;
}

int cli_run(const cli_command *command, char *const *words, size_t word_count)
{
    for (size_t i = 0; i < word_count && strcmp(words[i], "--") != 0; i++) {
        const bool all = strcmp(words[i], "--help-all") == 0;
        if (all || strcmp(words[i], "--help") == 0 || strcmp(words[i], "-h") == 0) {
            cli_print_help(command, all);
            return EXIT_SUCCESS;
        }
    }
    cli_argument *items = calloc(word_count + 1, sizeof *items);
    if (!items) {
        return cli_fail("out of memory");
    }
    size_t count = 0;
    int status = parse(command, words, word_count, items, &count);
    const cli_arguments arguments = {items, count};
    status = status ? status : cli_check_outputs(command, &arguments);
    status = status ? status : command->run(&arguments);
    free(items);
    return status;
}

static const cli_argument *last_use(const cli_arguments *arguments, const char *name)
{
    for (size_t i = arguments->count; i-- > 0;) {
        if (arguments->items[i].name && strcmp(arguments->items[i].name, name) == 0) {
            return &arguments->items[i];
        }
    }
    return NULL;
}

const char *cli_value(const cli_arguments *arguments, const char *name)
{
    const cli_argument *use = last_use(arguments, name);
    return use ? use->value : NULL;
}

bool cli_given(const cli_arguments *arguments, const char *name)
{
    return last_use(arguments, name) != NULL;
}

const char *cli_operand(const cli_arguments *arguments)
{
    for (size_t i = 0; i < arguments->count; i++) {
        if (!arguments->items[i].name) {
            return arguments->items[i].value;
        }
    }
    return NULL;
}
