#include "sim/options/values.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/span.h"
#include "base/suggest.h"
#include "sim/options/options.h"

#define LONGEST_LIMIT_PS (1000 * PS_PER_S)

/* Takes the next item of a list with commas between. */
static Span next_item(const char **text) {
    const char *at = *text, *end = text_until(at, ',');
    *text = *end ? end + 1 : NULL;
    return span_trim((Span){at, end});
}

/* `name_at` gives the names in turn, and then NULL. */
static bool choose(const char *text, const char *(*name_at)(size_t), size_t *index, Error *error) {
    for (*index = 0; name_at(*index); ++*index)
        if (strcasecmp(text, name_at(*index)) == 0)
            return true;
    error_set(error, "expected one of");
    for (size_t i = 0; name_at(i); i++)
        error_append(error, "%s %s", i ? "," : "", name_at(i));
    return false;
}

static bool choose_of_two(const char *text, const char *first, const char *second, bool *is_second,
                          Error *error) {
    *is_second = strcasecmp(text, second) == 0;
    return *is_second || strcasecmp(text, first) == 0 ||
           fail(error, "expected %s or %s", first, second);
}

static bool read_count(const char *text, unsigned least, unsigned most, unsigned *count,
                       Error *error) {
    double value;
    if (!parse_quantity(span_of(text), "", &value) || value != floor(value) || value < least ||
        value > most)
        return fail(error, "expected a whole number from %u to %u", least, most);
    *count = (unsigned)value;
    return true;
}

VALUE_READER(value_flag) {
    (void)text, (void)error;
    return *(bool *)field = true;
}

VALUE_READER(value_text) {
    *(const char **)field = text;
    return *text || fail(error, "the value is empty");
}

VALUE_READER(value_format) {
    size_t index;
    bool found = choose(text, capture_format_name, &index, error);
    *(const char **)field = capture_format_name(index);
    return found;
}

static const char *chip_name_at(size_t index) {
    return chip_at(index) ? chip_at(index)->name : NULL;
}

VALUE_READER(value_chip) {
    size_t index;
    const Chip *chip = *(const Chip **)field = chip_find(text);
    if (chip_not_modelled(text))
        return fail(error, "%s", chip_not_modelled(text));
    return chip || choose(text, chip_name_at, &index, error);
}

VALUE_READER(value_engine) {
    bool gates, ok = choose_of_two(text, "fast", "gates", &gates, error);
    *(Engine *)field = gates ? ENGINE_GATES : ENGINE_FAST;
    return ok;
}

static const char *start_name_at(size_t index) {
    static const char *const names[] = {
        [START_AUTO] = "auto", [START_POWER_ON] = "power-on", [START_RUNNING] = "running", NULL};
    return names[index];
}

VALUE_READER(value_start) {
    size_t index;
    bool found = choose(text, start_name_at, &index, error);
    *(StartChoice *)field = found ? (StartChoice)index : START_AUTO;
    return found;
}

VALUE_READER(value_order) {
    bool is_new, ok = choose_of_two(text, "old", "new", &is_new, error);
    *(SameInstant *)field = is_new ? SAME_INSTANT_NEW : SAME_INSTANT_OLD;
    return ok;
}

VALUE_READER(value_instant) {
    return parse_time(span_of(text), field) ||
           fail(error, "expected a time with its unit, such as 1.5ms or 400ns, of at most 46 days");
}

VALUE_READER(value_duration) {
    return value_instant(text, field, error) &&
           (*(int64_t *)field > 0 || fail(error, "expected a time over 0"));
}

VALUE_READER(value_timescale) {
    int64_t *tick_ps = field;
    return (parse_time(span_of(text), tick_ps) && *tick_ps > 0 && *tick_ps <= PS_PER_S &&
            *tick_ps == power_of_ten((int)time_decade(*tick_ps))) ||
           fail(error, "expected 1, 10 or 100 of ps, ns, us or ms, such as 10ns");
}

VALUE_READER(value_rate) {
    return parse_rate(span_of(text), field) || fail(error, "expected a rate such as 24MHz or 500k");
}

VALUE_READER(value_fosc) {
    double rate_hz;
    if (!parse_rate(span_of(text), &rate_hz) || rate_hz < 1e3 || rate_hz > 1e7)
        return fail(error,
                    "expected a rate from 1kHz to 10MHz; real chips run at 350kHz to 650kHz");
    *(int64_t *)field = llround(rate_hz);
    return true;
}

VALUE_READER(value_seed) {
    unsigned seed = 0;
    bool ok = read_count(text, 1, UINT32_MAX, &seed, error);
    *(uint64_t *)field = seed;
    return ok;
}

VALUE_READER(value_baud) {
    return read_count(text, 1, 100000000, field, error);
}

VALUE_READER(value_unit_size) {
    return read_count(text, 1, 8, field, error);
}

VALUE_READER(value_width) {
    return read_count(text, 32, 8192, field, error);
}

VALUE_READER(value_speed) {
    const char *slash = text_until(text, '/');
    double over = 0, under = 1, *speed = field;
    bool ok = parse_quantity((Span){text, slash}, "x", &over) &&
              (!*slash || parse_quantity(span_of(slash + 1), "x", &under)) && under > 0;
    *speed = ok ? over / under : 0;
    return (*speed >= 0.999999e-5 && *speed <= 1000) ||
           fail(error, "expected a speed from 1/100000 to 1000, such as 0.5, 1/1000 or 10x");
}

VALUE_READER(value_margin) {
    double percent;
    bool marked = strchr(text, '%') || strcmp(text, "0") == 0;
    if (!marked || !parse_quantity(span_of(text), "%", &percent) || percent < 0 || percent > 1000)
        return fail(error, "expected a percentage from 0%% to 1000%%, with its sign");
    *(double *)field = percent / 100;
    return true;
}

static bool read_choice(const char *text, const char *unit, double most, Choice *choice) {
    choice->given = true;
    return parse_quantity(span_of(text), unit, &choice->value) && choice->value >= 0 &&
           choice->value <= most;
}

VALUE_READER(value_volts) {
    return read_choice(text, "V", 100, field) ||
           fail(error, "expected volts from 0 to 100, such as 5 or 3.3V");
}

VALUE_READER(value_current) {
    Choice *choice = field;
    /* A bare "0.4" could be amperes or milliamperes. */
    bool has_unit = text[strspn(text, "0123456789.+-eE ")] || strcmp(text, "0") == 0;
    if (!has_unit || !read_choice(text, "A", 1, choice))
        return fail(error, "expected a current of up to 1A with its unit, such as 0.4mA or 750uA");
    choice->value *= 1000;
    return true;
}

VALUE_READER(value_resistance) {
    static const char *const units[] = {"ohm", "ohms", "R", "\xCE\xA9", "\xE2\x84\xA6"};
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (read_choice(text, units[i], 1e9, field))
            return true;
    return fail(error, "expected ohms, such as 8.2k or 4k7");
}

VALUE_READER(value_threshold) {
    Thresholds *thresholds = field;
    const char *dots = strstr(text, "..");
    Span falling = dots ? (Span){text, dots} : span_of(text),
         rising = span_of(dots ? dots + 2 : text);
    thresholds->overridden = true;
    return (parse_quantity(falling, "V", &thresholds->falling_v) &&
            parse_quantity(rising, "V", &thresholds->rising_v) &&
            thresholds->falling_v <= thresholds->rising_v) ||
           fail(error, "expected volts, such as 1.65, or LOW..HIGH for hysteresis, such as 0.8..2");
}

VALUE_READER(value_map) {
    return given_add(&((InputOptions *)field)->map, text, error);
}

VALUE_READER(value_inversion) {
    while (text) {
        Pin pin;
        if (!given_find_pin(next_item(&text), &pin, error))
            return false;
        ((InputOptions *)field)->inverted_pins |= 1U << pin;
    }
    return true;
}

VALUE_READER(value_press) {
    InputOptions *setup = field;
    if (setup->press_count == MAX_PRESSES)
        return fail(error, "over the limit of %d presses", MAX_PRESSES);
    setup->presses[setup->press_count++] = text;
    return true;
}

VALUE_READER(value_stimulus) {
    Stimuli *list = field;
    if (list->count == MAX_STIMULI)
        return fail(error, "it may be given at most %d times", MAX_STIMULI);
    return value_text(text, (void *)&list->texts[list->count++], error);
}

static bool fail_unknown_rule(const char *name, bool findings_too, Error *error) {
    Suggestion suggestion = {.typed = name};
    for (CheckId id = 0; id < CHECK_COUNT && (findings_too || check_is_rule(id)); id++)
        suggestion_offer(&suggestion, check_name(id));
    error_set(error, "there is no %srule \"%s\"", findings_too ? "" : "timing ", name);
    if (!suggestion_append(&suggestion, error))
        error_append(error, "; a report gives each rule's name, such as clock-low");
    return false;
}

VALUE_READER(value_limit) {
    CheckOptions *checks = field;
    while (text) {
        Span item = next_item(&text);
        const char *equals = memchr(item.at, '=', span_size(item));
        char name[64];
        int64_t limit_ps;
        if (!equals || !parse_time((Span){equals + 1, item.end}, &limit_ps) || limit_ps < 0 ||
            limit_ps > LONGEST_LIMIT_PS)
            return fail(error, "expected RULE=TIME with a unit, such as clock-low=500ns");
        snprintf(name, sizeof name, "%.*s", SPAN_ARGS(((Span){item.at, equals})));
        Rule rule = rule_find(name);
        if (rule == RULE_COUNT)
            return fail_unknown_rule(name, false, error);
        checks->limit_given[rule] = true;
        checks->limit_ps[rule] = limit_ps;
    }
    return true;
}

VALUE_READER(value_ignored) {
    CheckOptions *checks = field;
    while (text) {
        Span item = next_item(&text);
        char name[64];
        snprintf(name, sizeof name, "%.*s", SPAN_ARGS(item));
        if (check_find(name) == CHECK_COUNT)
            return fail_unknown_rule(name, true, error);
        checks->ignored[check_find(name)] = true;
    }
    return true;
}

VALUE_READER(value_expected) {
    CheckOptions *checks = field;
    if (checks->expected_count == MAX_EXPECTATIONS)
        return fail(error, "over the limit of %d expectations", MAX_EXPECTATIONS);
    checks->expected[checks->expected_count++] = text;
    return true;
}

VALUE_READER(value_hint) {
    HintTexts *shows = field;
    Hint hint;
    if (shows->count == MAX_HINTS)
        return fail(error, "over the limit of %d hints", MAX_HINTS);
    shows->texts[shows->count++] = text;
    return hint_parse(&hint, text, error);
}
