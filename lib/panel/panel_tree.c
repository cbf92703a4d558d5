/* Finds a panel file, checks its version, and lays it over the file that it extends. */
#include "core/embedded.h"
#include "core/files.h"
#include "core/names.h"
#include "core/units.h"
#include "panel/sections.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_EXTENDS = 16 };

extern const embedded_file panel_assets[];

const char *spec_builtin_name(size_t index)
{
    for (const embedded_file *file = panel_assets; file->name; file++) {
        if (index-- == 0) {
            return file->stem;
        }
    }
    return NULL;
}

static const embedded_file *find_builtin(const char *name, suggestion *hint)
{
    *hint = (suggestion){.wrong = name};
    for (const embedded_file *file = panel_assets; file->name; file++) {
        if (same_name(name, file->stem)) {
            return file;
        }
        suggestion_offer(hint, file->stem);
    }
    return NULL;
}

static void remove_key(tree_node *map, const char *key)
{
    for (tree_node **link = &map->first; *link; link = &(*link)->next) {
        if (same_name((*link)->key, key)) {
            *link = (*link)->next;
            map->count--;
            return;
        }
    }
}

/* Maps merge key by key, a null removes its key, and anything else replaces. A key that was merely
 * left empty removes nothing: it stays, for the loader to complain about. */
static void merge(tree_node *base, tree_node *changes)
{
    base->file = changes->file;
    base->line = changes->line;
    for (tree_node *change = changes->first, *following = NULL; change; change = following) {
        following = change->next;
        tree_node **link = &base->first;
        while (*link && !same_name((*link)->key, change->key)) {
            link = &(*link)->next;
        }
        if (*link && change->is_null && *change->text) {
            remove_key(base, change->key);
        } else if (*link && (*link)->kind == TREE_MAP && change->kind == TREE_MAP) {
            merge(*link, change);
        } else {
            base->count += *link == NULL;
            change->next = *link ? (*link)->next : NULL;
            *link = change;
        }
    }
}

/* A rule's limits are either `limits` or min, typ and max, so the newer form puts out the older. */
static void drop_replaced_limits(tree_node *base, const tree_node *changes)
{
    static const char *const sides[] = {"min", "typ", "max"};
    const tree_node *rules = tree_get(changes, "rules");
    for (const tree_node *rule = rules ? rules->first : NULL; rule; rule = rule->next) {
        tree_node *old = rule->key ? tree_get(tree_get(base, "rules"), rule->key) : NULL;
        for (size_t i = 0; old && old->kind == TREE_MAP && i < COUNT_OF(sides); i++) {
            if (tree_get(rule, "limits")) {
                remove_key(old, sides[i]);
            } else if (tree_get(rule, sides[i])) {
                remove_key(old, "limits");
            }
        }
    }
}

/* A new unit would silently rescale the limits that a rule inherits. */
static int check_units(const tree_node *base, const tree_node *changes, panelsim_error *error)
{
    static const char *const keys[] = {"min", "max", "limits"};
    const tree_node *rules = tree_get(changes, "rules");
    for (const tree_node *rule = rules ? rules->first : NULL; rule; rule = rule->next) {
        tree_node *old = rule->key ? tree_get(tree_get(base, "rules"), rule->key) : NULL;
        const tree_node *old_unit = tree_get(old, "unit");
        const tree_node *new_unit = tree_get(rule, "unit");
        if (!old_unit || !new_unit || unit_find(old_unit->text) == unit_find(new_unit->text)) {
            continue;
        }
        for (size_t i = 0; i < COUNT_OF(keys); i++) {
            if (tree_get(old, keys[i]) && !tree_get(rule, keys[i])) {
                return tree_error(new_unit, error,
                                  "%.60s inherits its `%s` in %.8s; give that again in the new "
                                  "unit, or keep the unit and write a limit as in `0.45 ns`",
                                  rule->key, keys[i], old_unit->text);
            }
        }
        remove_key(old, "typ");
    }
    return 0;
}

static int check_version(const tree_node *root, panelsim_error *error)
{
    int version = 1;
    int status = tree_expect(root, TREE_MAP, error);
    status = status ? status : tree_integer(tree_get(root, "version"), 1, 9999, &version, error);
    if (!status && version > PANEL_FORMAT_VERSION) {
        return tree_error(tree_get(root, "version"), error,
                          "this file is version %d, and this panelsim reads up to version %d",
                          version, PANEL_FORMAT_VERSION);
    }
    return status;
}

static tree_node *load(const char *name, const char *from, int depth, arena *pool,
                       const char **text, panelsim_error *error);

static tree_node *parse(const char *text, const char *file, int depth, arena *pool,
                        panelsim_error *error)
{
    tree_node *root = tree_parse(text, file, pool, error);
    const tree_node *extends = tree_get(root, "extends");
    const char *base_name = NULL;
    if (!root || check_version(root, error) || tree_text(extends, &base_name, error)) {
        return NULL;
    }
    if (!base_name) {
        return root;
    }
    if (depth == MAX_EXTENDS) {
        tree_describe(extends, error,
                      "files extend each other in a circle, or past the limit of %d", MAX_EXTENDS);
        return NULL;
    }
    const char *base_text = NULL;
    tree_node *base = load(base_name, file, depth + 1, pool, &base_text, error);
    if (!base) {
        if (depth == 0) {
            error_prefix(error, "%s:%d: ", file, extends->line);
        }
        return NULL;
    }
    remove_key(base, "name");
    remove_key(base, "title");
    drop_replaced_limits(base, root);
    if (check_units(base, root, error)) {
        return NULL;
    }
    merge(base, root);
    return base;
}

static tree_node *load_file(const char *path, int depth, arena *pool, const char **text,
                            panelsim_error *error)
{
    char *content = read_text_file(path, error);
    if (!content) {
        return NULL;
    }
    *text = arena_copy(pool, content);
    free(content);
    if (!*text) {
        (void)error_no_memory(error);
        return NULL;
    }
    return parse(*text, path, depth, pool, error);
}

static tree_node *load(const char *name, const char *from, int depth, arena *pool,
                       const char **text, panelsim_error *error)
{
    suggestion hint;
    const embedded_file *builtin = find_builtin(name, &hint);
    if (builtin) {
        *text = builtin->text;
        return parse(builtin->text, builtin->name, depth, pool, error);
    }
    char *path = path_beside(from, name, error);
    tree_node *root = NULL;
    if (path && !strpbrk(name, "/.") && access(path, F_OK) != 0) {
        error_describe(error, PANELSIM_ERROR_USAGE, "'%.80s' is no built-in panel and no file",
                       name);
        suggestion_append(&hint, error);
    } else if (path) {
        root = load_file(path, depth, pool, text, error);
    }
    free(path);
    return root;
}

tree_node *panel_tree_load(const char *name_or_path, arena *pool, const char **text,
                           panelsim_error *error)
{
    return load(name_or_path, "", 0, pool, text, error);
}

tree_node *panel_tree_parse(const char *text, const char *file, arena *pool, panelsim_error *error)
{
    return parse(text, file, 0, pool, error);
}
