/* The summary and the verdict. */
#include "api/evidence.h"

#include <stdio.h>

#define SAY(results, ...) (void)snprintf((results)->reason, sizeof(results)->reason, __VA_ARGS__)

static void count_rules(const panelsim *panel, run_results *results, bool *failed)
{
    panelsim_summary *summary = &results->summary;
    int *const counts[] = {[PANELSIM_RULE_NOT_EXERCISED] = &summary->not_exercised,
                           [PANELSIM_RULE_PASS] = &summary->passed,
                           [PANELSIM_RULE_FAIL] = &summary->failed,
                           [PANELSIM_RULE_WARN] = &summary->warned,
                           [PANELSIM_RULE_INCONCLUSIVE] = &summary->inconclusive,
                           [PANELSIM_RULE_WAIVED] = &summary->waived};
    for (size_t i = 0; i < panel->spec->rule_count; i++) {
        ++*counts[results->rules[i].rule.status];
        *failed = *failed || results->rules[i].rule.fails_verdict;
    }
}

static int64_t clamp(int64_t time_ps, const model *core)
{
    return time_ps < core->from_ps ? core->from_ps : time_ps > core->to_ps ? core->to_ps : time_ps;
}

void summarise(const panelsim *panel, run_results *results)
{
    const model *core = &panel->core;
    const bool fed = panel->first_ps != NEVER;
    panelsim_summary *summary = &results->summary;
    *summary = (panelsim_summary){.reason = results->reason,
                                  .whole_frames = core->screen.whole_frames,
                                  .partial_frames = core->screen.partial_frames,
                                  .start_ps = fed ? clamp(panel->first_ps, core) : 0,
                                  .end_ps = fed ? clamp(panel->end_ps, core) : 0,
                                  .sample_period_ps = core->resolution,
                                  .needed_period_ps = core->needed_period_ps,
                                  .interrupted = panel->interrupted};
    registers_summarise(panel, summary);
    bool failed = false;
    count_rules(panel, results, &failed);

    /* Bytes with no waveform may draw a frame and meet no wait. */
    const bool exercised =
        summary->passed + summary->failed + summary->warned + summary->inconclusive > 0 ||
        (core->controller && summary->whole_frames > 0);
    const sentence missing = say_missing_evidence(panel, summary);
    const sentence dark = say_dark(panel, summary);
    if (panel->failure.code) {
        SAY(results, "the run could not go on: %.480s", panel->failure.text);
    } else if (panel->interrupted) {
        SAY(results, "the run was interrupted");
    } else if (fed && panel->first_ps == panel->end_ps) {
        SAY(results, "time never advanced: every change came at %s", say_time(panel->end_ps).text);
    } else if (fed && summary->start_ps == summary->end_ps) {
        SAY(results, "no rule was exercised: the window lies outside the trace");
    } else if (*missing.text || exercised) {
        SAY(results, "%.511s", *missing.text ? missing.text : say_too_coarse(core).text);
    } else {
        SAY(results, "%.511s", *dark.text ? dark.text : "no rule was exercised");
    }
    const bool shown = exercised && !*missing.text && !panel->interrupted && !panel->failure.code;
    summary->verdict = failed ? PANELSIM_FAIL : shown ? PANELSIM_PASS : PANELSIM_EMPTY;
}

const panelsim_summary *panelsim_get_summary(const panelsim *panel)
{
    return panel ? &results_of(panel)->summary : NULL;
}

panelsim_verdict panelsim_get_verdict(const panelsim *panel)
{
    return panel ? results_of(panel)->summary.verdict : PANELSIM_EMPTY;
}

const char *panelsim_verdict_name(panelsim_verdict verdict)
{
    return verdict == PANELSIM_PASS ? "pass" : verdict == PANELSIM_FAIL ? "fail" : "empty";
}

const panelsim_mode *panelsim_get_mode(const panelsim *panel)
{
    return panel ? &panel->core.mode : NULL;
}
