/* Runs `panelsim replay` for its JSON report, and proves a diagnosis by its retry. */
#ifndef SUPPORT_REPLAYS_H
#define SUPPORT_REPLAYS_H

#include "support/harness.h"

/* Fails unless the replay ran. The caller releases the report. */
json_t *replay_for_report(const char *format, ...) PRINTF_LIKE(1, 2);
/* The ids of a report's diagnoses, with spaces between them. It lasts until the next call. */
const char *diagnosis_ids(json_t *report);
const char *rule_status(json_t *report, const char *id);
/* `side` is "min" or "max". Fails if the rule measured nothing. */
double rule_measured(json_t *report, const char *id, const char *side);

/* Replays with `arguments`, and with `--expect picture` too if `exact`, and asserts that these are
 * the diagnoses. Says whether they have a retry; if so, it must give `picture`. */
bool assert_diagnosed(const char *arguments, const char *picture, bool exact, const char *ids);

#endif
