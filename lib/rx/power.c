/* The power sequence.
 *
 *   supply     ___/"""""""""""""""""""""""""""""""""""""\________/""
 *   signals    _______/XXXXXXXXXXXXXXXXXXXXXXXXXXXXX\_______________
 *   backlight  ______________/"""""""""""""""\______________________
 *
 * Signals last from the video clock's first edge to its last. A silent clock may only be pausing,
 * so an edge is known to be the last only when the supply goes, the panel sleeps or the trace
 * ends. What depends on the stop is judged then. */
#include "rx/video_clock.h"

/* What has happened since listening began. A time is NEVER if the trace does not hold its edge. */
typedef struct {
    int64_t listen_ps;
    panelsim_sample pins;

    bool powered, known_off;
    int64_t on_ps;  /* until the signals start */
    int64_t off_ps; /* until the supply is back */
    bool off_reported, floating;

    bool signals;          /* they have started, and are not known to have stopped */
    bool had_supply;       /* the supply was on at some time during them */
    bool slept;            /* since the clock's last edge */
    bool backlight_waited; /* power.signals_to_backlight is done for these signals */
    int64_t signals_ps, edge_ps;
    int64_t driven_high_ps; /* when the clock last went from X or Z to 1 */
    int64_t unknown_ps;     /* when it last went to X or Z */
    bool high_before_unknown;
    int64_t gaps[2]; /* between the last three edges; 0 if there were fewer */

    bool lit, order_reported;
    int64_t lit_ps, dark_ps;

    /* The clock's first cycle tells whether it was already running as the trace began. */
    int64_t first_edge_ps;
    double first_period;
    bool lit_at_first;
    int64_t first_dark_ps;
} sequence;

typedef struct {
    model *panel;
    bool in_use;
    int clock_pin, supply_pin, backlight_pin, standby_pin;
    uint64_t clock, supply, backlight, standby; /* each 0 unless the trace holds it */
    uint64_t inputs, video_inputs, must_not_float;
    double slowest_period;
    sequence now;
} power_monitor;

static void judge(const power_monitor *power, quantity which, int64_t from_ps, int64_t to_ps,
                  int pin)
{
    if (from_ps != NEVER && to_ps != NEVER) {
        (void)observe(model_measure(power->panel, which), (double)(to_ps - from_ps),
                      power->panel->resolution, to_ps, pin);
    }
}

static void judge_cut(const power_monitor *power, quantity which, int64_t from_ps, int64_t to_ps,
                      int pin)
{
    if (from_ps != NEVER) {
        observe_cut(model_measure(power->panel, which), (double)(to_ps - from_ps),
                    power->panel->resolution, to_ps, pin);
    }
}

static void count(const power_monitor *power, quantity which, bool fault, int64_t time_ps, int pin)
{
    observe_fault(model_measure(power->panel, which), fault, time_ps, pin);
}

static uint64_t known_high(const panelsim_sample *pins)
{
    return pins->high & ~pins->unknown;
}

static uint64_t at_z(const panelsim_sample *pins)
{
    return pins->unknown & ~pins->high;
}

/* From the shorter half cycle, since the other may be a pause. */
static double clock_period(const power_monitor *power)
{
    const int64_t *gaps = power->now.gaps;
    int64_t half = gaps[1] && gaps[1] < gaps[0] ? gaps[1] : gaps[0];
    return gaps[1] ? 2 * (double)half : power->slowest_period;
}

static bool clock_is_silent(const power_monitor *power, int64_t time_ps)
{
    return power->now.edge_ps == NEVER ||
           (double)(time_ps - power->now.edge_ps) >
               video_clock_patience(power->panel, clock_period(power));
}

/* Whether a running clock may simply not have had an edge in the trace yet. */
static bool too_early_to_tell(const power_monitor *power, int64_t time_ps)
{
    return (double)(time_ps - power->now.listen_ps) <=
           power->now.first_period + power->panel->resolution;
}

/* When the signals started; NEVER if the clock was already running as the trace began. */
static int64_t signals_start(const power_monitor *power)
{
    int64_t start_ps = power->now.signals_ps;
    return start_ps == NEVER || too_early_to_tell(power, start_ps) ? NEVER : start_ps;
}

/* ---- The backlight. ---- */

/* A dimmed backlight flashes many times, but one stretch without signals is one fault. */
static void judge_order(power_monitor *power, bool fault, int64_t time_ps)
{
    if (power->backlight && power->clock && !(fault && power->now.order_reported)) {
        count(power, POWER_BACKLIGHT_ORDER, fault, time_ps, power->backlight_pin);
        power->now.order_reported |= fault;
    }
}

/* A backlight that is on from the outset may wait as long for the clock as a pause may last. */
static void judge_first_light(power_monitor *power, int64_t time_ps)
{
    sequence *now = &power->now;
    if (!now->lit_at_first) {
        return;
    }
    int64_t until_ps = now->first_dark_ps != NEVER   ? now->first_dark_ps
                       : now->first_edge_ps != NEVER ? now->first_edge_ps
                                                     : time_ps;
    bool fault =
        (double)(until_ps - now->listen_ps) > video_clock_patience(power->panel, now->first_period);
    if (fault || now->first_edge_ps != NEVER) {
        judge_order(power, fault, now->listen_ps);
    }
    now->lit_at_first = false;
    now->order_reported &= !now->signals;
}

static void on_backlight(power_monitor *power, int64_t time_ps, bool lit)
{
    sequence *now = &power->now;
    now->lit = lit;
    if (!lit) {
        now->dark_ps = time_ps;
        if (now->first_edge_ps == NEVER && now->first_dark_ps == NEVER) {
            now->first_dark_ps = time_ps;
        }
        return;
    }
    if (now->first_edge_ps == NEVER && too_early_to_tell(power, time_ps)) {
        now->lit_at_first = true;
        now->first_dark_ps = NEVER;
        return;
    }
    now->lit_ps = time_ps;
    judge_first_light(power, time_ps);
    judge_order(power, !now->signals, time_ps);
    if (now->signals && !now->backlight_waited) {
        judge(power, POWER_SIGNALS_TO_BACKLIGHT, signals_start(power), time_ps,
              power->backlight_pin);
        now->backlight_waited = true;
    }
}

/* ---- The signals. ---- */

static void start_signals(power_monitor *power, int64_t time_ps)
{
    sequence *now = &power->now;
    now->signals = true;
    now->signals_ps = time_ps;
    now->had_supply = now->powered;
    now->gaps[0] = now->gaps[1] = 0;
    if (now->first_edge_ps == NEVER) {
        now->first_edge_ps = time_ps;
    }
    judge(power, POWER_ON_TO_SIGNALS, now->on_ps, time_ps, power->clock_pin);
    now->on_ps = NEVER;
    /* A backlight that came too early is the order rule's alone, where the panel has one. */
    bool flashed = now->lit_ps > now->edge_ps;
    if (flashed && !model_measure(power->panel, POWER_BACKLIGHT_ORDER)->rule) {
        judge(power, POWER_SIGNALS_TO_BACKLIGHT, time_ps, now->lit_ps, power->backlight_pin);
    }
    now->backlight_waited = now->lit || flashed;
    now->order_reported &= now->lit_at_first;
    if (power->supply && now->powered) {
        count(power, POWER_FLOATING, false, time_ps, NO_PIN);
    }
}

/* The clock's last edge has turned out to be the end of the signals. */
static void end_signals(power_monitor *power, int64_t time_ps)
{
    sequence *now = &power->now;
    judge_first_light(power, time_ps);
    bool outlasted = now->lit || now->dark_ps > now->edge_ps;
    judge_order(power, outlasted, now->lit_ps > now->edge_ps ? now->lit_ps : now->edge_ps);
    if (!outlasted && now->dark_ps >= now->signals_ps) {
        judge(power, POWER_BACKLIGHT_TO_SIGNALS, now->dark_ps, now->edge_ps, power->backlight_pin);
    }
    if (now->had_supply && !now->powered) {
        judge(power, POWER_SIGNALS_TO_OFF, now->edge_ps, now->off_ps, power->supply_pin);
    }
    now->signals = false;
}

static void notice_stop(power_monitor *power, int64_t time_ps)
{
    const sequence *now = &power->now;
    const int64_t longest_first_cycle_ps = 1000000000;
    bool may_be_slow = !now->gaps[1] && time_ps - now->edge_ps <= longest_first_cycle_ps;
    if (now->signals && (now->slept || !now->powered) && !may_be_slow &&
        clock_is_silent(power, time_ps)) {
        end_signals(power, time_ps);
    }
}

static void on_edge(power_monitor *power, int64_t time_ps)
{
    sequence *now = &power->now;
    if (!now->signals) {
        start_signals(power, time_ps);
    } else {
        now->gaps[1] = now->gaps[0];
        now->gaps[0] = time_ps - now->edge_ps;
        if (now->gaps[1] && time_ps - now->gaps[0] - now->gaps[1] == now->first_edge_ps) {
            now->first_period =
                fmin((double)(time_ps - now->first_edge_ps), 2 * clock_period(power));
            judge_first_light(power, time_ps);
        }
    }
    now->edge_ps = time_ps;
    now->slept = power->panel->in_reset || power->panel->in_standby;
}

/* A clock may begin by leaving X or Z for 1, which only the edge after it shows to be a rise. */
static void on_level_change(power_monitor *power, int64_t time_ps)
{
    const sequence *now = &power->now;
    if (!now->signals && now->driven_high_ps >= now->on_ps &&
        (double)(time_ps - now->driven_high_ps) <= power->slowest_period) {
        on_edge(power, now->driven_high_ps);
    }
    on_edge(power, time_ps);
}

/* The legs of a pair with skew pass through X at each edge, and a clock may end in X or Z. */
static void follow_clock(power_monitor *power, const panelsim_sample *pins)
{
    sequence *now = &power->now;
    int64_t time_ps = pins->time_ps;
    bool high = known_high(pins) & power->clock;
    bool was_high = known_high(&now->pins) & power->clock;
    if (!((pins->unknown ^ now->pins.unknown) & power->clock)) {
        if (high != was_high) {
            on_level_change(power, time_ps);
        }
    } else if (pins->unknown & power->clock) {
        now->unknown_ps = time_ps;
        now->high_before_unknown = was_high;
        if (was_high && now->signals && (double)(time_ps - now->edge_ps) <= clock_period(power)) {
            on_edge(power, time_ps);
        }
    } else if (high != now->high_before_unknown && now->edge_ps != now->unknown_ps &&
               (double)(time_ps - now->unknown_ps) <= power->slowest_period / 4) {
        on_level_change(power, time_ps);
    } else if (high) {
        now->driven_high_ps = time_ps;
    }
}

/* ---- The supply. ---- */

static void end_off_time(power_monitor *power, int64_t time_ps)
{
    if (power->now.known_off && !power->now.off_reported && power->inputs) {
        count(power, POWER_SIGNALS_WHILE_OFF, false, time_ps, NO_PIN);
    }
}

static void on_supply(power_monitor *power, int64_t time_ps, bool powered)
{
    sequence *now = &power->now;
    now->powered = powered;
    if (!powered) {
        judge_cut(power, POWER_ON_TO_SIGNALS, now->on_ps, time_ps, power->clock_pin);
        now->on_ps = NEVER;
        now->off_ps = time_ps;
        notice_stop(power, time_ps);
        return;
    }
    end_off_time(power, time_ps);
    judge(power, POWER_OFF_TIME, now->off_ps, time_ps, power->supply_pin);
    if (!now->known_off && now->off_ps == NEVER && now->first_edge_ps == NEVER && !now->lit) {
        now->listen_ps = time_ps; /* a bench that was X until now begins here */
    }
    int64_t on_ps = now->known_off && power->clock ? time_ps : NEVER;
    if (!now->signals) {
        now->on_ps = on_ps;
    } else if (!now->had_supply) {
        judge(power, POWER_ON_TO_SIGNALS, on_ps, signals_start(power), power->clock_pin);
    }
    now->had_supply = true;
    now->off_ps = NEVER;
    now->known_off = now->off_reported = false;
}

/* A supply at X is ramping or unknown. A pin that is pulled up to it may then read high. */
static void check_while_off(power_monitor *power, const panelsim_sample *pins)
{
    sequence *now = &power->now;
    bool in_doubt = pins->unknown & pins->high & power->supply;
    now->known_off |= !in_doubt;
    uint64_t high = known_high(pins) & (in_doubt ? power->video_inputs : power->inputs);
    if (high && now->known_off && !now->off_reported) {
        now->off_reported = true;
        count(power, POWER_SIGNALS_WHILE_OFF, true, pins->time_ps, lowest_bit(high));
    }
}

static void check_floating(power_monitor *power, const panelsim_sample *pins)
{
    sequence *now = &power->now;
    uint64_t floating = now->powered && now->signals ? at_z(pins) & power->must_not_float : 0;
    if (floating && !now->floating) {
        count(power, POWER_FLOATING, true, pins->time_ps, lowest_bit(floating));
    }
    now->floating = floating != 0;
}

static void check_standby(power_monitor *power, const panelsim_sample *pins)
{
    const sequence *now = &power->now;
    uint64_t was_low = ~(now->pins.high | now->pins.unknown);
    bool off = !now->powered && !(pins->unknown & power->supply);
    if (known_high(pins) & was_low & power->standby && power->clock && !off &&
        (now->signals || !too_early_to_tell(power, pins->time_ps))) {
        count(power, POWER_LVDS_BEFORE_STBYB, clock_is_silent(power, pins->time_ps), pins->time_ps,
              power->standby_pin);
    }
}

/* ---- The receiver. ---- */

/* Of things that happen at one time, each is taken in the order that the sequence asks for. */
static void step(power_monitor *power, const panelsim_sample *pins)
{
    sequence *now = &power->now;
    const model *panel = power->panel;
    bool lit = known_high(pins) & power->backlight;
    now->slept |= panel->in_reset || panel->in_standby;
    notice_stop(power, pins->time_ps);
    if (panel->powered && !now->powered) {
        on_supply(power, pins->time_ps, true);
    }
    if (!lit && now->lit) {
        on_backlight(power, pins->time_ps, false);
    }
    follow_clock(power, pins);
    if (lit && !now->lit) {
        on_backlight(power, pins->time_ps, true);
    }
    if (!panel->powered && now->powered) {
        on_supply(power, pins->time_ps, false);
    }
    if (!now->powered) {
        check_while_off(power, pins);
    }
    check_floating(power, pins);
    check_standby(power, pins);
    now->pins = *pins;
}

static bool only_last_edges_matter(const power_monitor *power)
{
    const sequence *now = &power->now;
    return now->powered && now->signals && !now->slept && !now->floating && now->gaps[1];
}

/* Where the last three edges of the clock begin, unless an input floats before that. */
static size_t last_edges(const power_monitor *power, const panelsim_sample *samples, size_t from,
                         size_t count)
{
    size_t place = count;
    for (int edges = 0; edges < 3 && place > from;) {
        const panelsim_sample *pins = &samples[--place];
        edges += ((pins[0].high ^ pins[-1].high) & ~(pins[0].unknown | pins[-1].unknown) &
                  power->clock) != 0;
    }
    uint64_t floating = 0;
    for (size_t i = power->must_not_float ? from : place; i < place; i++) {
        floating |= at_z(&samples[i]);
    }
    return floating & power->must_not_float ? from : place;
}

static void feed(void *self, const panelsim_sample *samples, size_t count)
{
    power_monitor *power = self;
    if (!power->in_use || count == 0) {
        return;
    }
    size_t i = 0;
    do {
        step(power, &samples[i++]);
    } while (i < count && !only_last_edges_matter(power));
    i = last_edges(power, samples, i, count);
    power->now.pins = samples[i - 1];
    while (i < count) {
        step(power, &samples[i++]);
    }
}

static void resume(void *self, const panelsim_sample *levels)
{
    power_monitor *power = self;
    bool lit = known_high(levels) & power->backlight;
    power->now = (sequence){.listen_ps = levels->time_ps,
                            .pins = *levels,
                            .powered = power->panel->powered,
                            .on_ps = NEVER,
                            .off_ps = NEVER,
                            .signals_ps = NEVER,
                            .edge_ps = NEVER,
                            .driven_high_ps = NEVER,
                            .unknown_ps = NEVER,
                            .lit = lit,
                            .lit_ps = NEVER,
                            .dark_ps = NEVER,
                            .first_edge_ps = NEVER,
                            .first_period = power->slowest_period,
                            .lit_at_first = lit,
                            .first_dark_ps = NEVER};
    feed(power, levels, 1);
}

/* A bench may end a little after its clock. That is a stop only if a power-down had begun, or the
 * silence is longer than a frame. */
static bool stopped_before_end(const power_monitor *power, int64_t end_ps)
{
    const sequence *now = &power->now;
    double silence = (double)(end_ps - now->edge_ps);
    double frame_hz = power->panel->mode.frame_hz > 0 ? power->panel->mode.frame_hz : 60;
    if (!now->powered) {
        return silence > clock_period(power);
    }
    return clock_is_silent(power, end_ps) && (now->slept || (!now->lit && now->dark_ps != NEVER) ||
                                              silence > PS_PER_SECOND / frame_hz);
}

static void stop(void *self, int64_t time_ps, stop_cause cause)
{
    power_monitor *power = self;
    const sequence *now = &power->now;
    if (!power->in_use || cause == STOP_PANEL_SLEEPS) {
        return;
    }
    judge_first_light(power, time_ps);
    judge_cut(power, POWER_ON_TO_SIGNALS, now->on_ps, time_ps, power->clock_pin);
    end_off_time(power, time_ps);
    if (now->signals && stopped_before_end(power, time_ps)) {
        end_signals(power, time_ps);
        if (now->powered && power->panel->driven & power->supply) {
            judge_cut(power, POWER_SIGNALS_TO_OFF, now->edge_ps, time_ps, power->supply_pin);
        }
    }
}

static void find_inputs(power_monitor *power)
{
    const model *panel = power->panel;
    for (pin_role role = 0; role < ROLE_COUNT; role++) {
        const panelsim_pin *pin = panel->spec->by_role[role];
        if (!pin || !pin->active || role == ROLE_SUPPLY || role == ROLE_BACKLIGHT ||
            role == ROLE_SPI_OUT) {
            continue;
        }
        uint64_t legs = (spec_mask(panel->spec, role) | bit_mask(pin->negative_bit, 1));
        power->inputs |= legs & panel->driven;
        power->video_inputs |= pin->video ? legs & panel->driven : 0;
        if (!pin->may_be_open && !pin->output && power->supply &&
            model_measure(power->panel, POWER_FLOATING)->rule) {
            power->must_not_float |= legs & panel->driven;
        }
    }
}

static int start(void *self, model *panel, panelsim_error *error)
{
    power_monitor *power = self;
    pin_role clock = video_clock_role(panel);
    (void)error;
    *power = (power_monitor){.panel = panel,
                             .clock_pin = spec_bit(panel->spec, clock),
                             .supply_pin = spec_bit(panel->spec, ROLE_SUPPLY),
                             .backlight_pin = spec_bit(panel->spec, ROLE_BACKLIGHT),
                             .standby_pin = spec_bit(panel->spec, ROLE_STANDBY),
                             .clock = model_driven(panel, clock),
                             .supply = model_bound(panel, ROLE_SUPPLY),
                             .backlight = model_driven(panel, ROLE_BACKLIGHT),
                             .standby = model_driven(panel, ROLE_STANDBY),
                             .slowest_period = video_clock_slowest_period(panel)};
    power->in_use = power->supply || power->backlight || power->standby;
    find_inputs(power);
    return 0;
}

const receiver_type power_receiver = {
    .size = sizeof(power_monitor), .start = start, .resume = resume, .feed = feed, .stop = stop};
