#include "sim/check/expect.h"

#include <string.h>

#include "base/suggest.h"
#include "base/text.h"
#include "base/units.h"

static int find_led(const Panel *panel, Span name) {
    for (size_t i = 0; i < panel->led_count; i++)
        if (span_is(name, panel->leds[i].name))
            return (int)i;
    return NO_LED;
}

static bool fail_no_lamp(const Panel *panel, Span name, Error *error) {
    Label typed = label_of("%.*s", SPAN_ARGS(name));
    Suggestion suggestion = {.typed = typed.text};
    for (size_t i = 0; i < panel->led_count; i++)
        suggestion_offer(&suggestion, panel->leds[i].name);
    error_set(error, "%s has no LED \"%s\"", panel->name, typed.text);
    if (!suggestion_append(&suggestion, error) && panel->led_count)
        error_append(error, "; its LEDs have names such as %s",
                     panel->leds[panel->led_count - 1].name);
    return false;
}

/* The "=" of an "=on" or "=off" that ends the text, or NULL. */
static const char *find_state(const char *text) {
    const char *equals = strrchr(text, '=');
    return equals && SPAN_IS_ANY(span_of(equals + 1), "on", "off") ? equals : NULL;
}

/* "=on" may end a text as well, where no LED has the name before it. */
static bool read_subject(const Panel *panel, Expectation *item, Error *error) {
    const char *equals = find_state(item->text);
    bool has_digits = !panel->bare && !panel->guessed;
    if (!equals)
        return !has_digits || panel_can_show(panel, item->text, error);
    Span name = {item->text, equals};
    item->is_on = span_is(span_of(equals + 1), "on");
    item->led = find_led(panel, name);
    return item->led != NO_LED || (has_digits && panel_can_show(panel, item->text, error)) ||
           fail_no_lamp(panel, name, error);
}

bool expect_add(Expectations *list, const char *text, Error *error) {
    Expectation *item = &list->items[list->count];
    const char *at = strrchr(text, '@');
    size_t size = at ? (size_t)(at - text) : strlen(text);
    *item = (Expectation){.led = NO_LED, .at_ps = NO_TIME, .decided_ps = NO_TIME};
    if (at && !parse_time(span_of(at + 1), &item->at_ps))
        return fail(error, "expected a time with its unit after the @, such as 1.5ms");
    if (at && list->is_untimed)
        return fail(error, "the log has no times; leave out the @ and the time");
    if (size >= sizeof item->text)
        return fail(error, "the text is longer than any panel");
    memcpy(item->text, text, size);
    list->count++;
    return read_subject(&list->simulation->config->panel, item, error);
}

static bool shows(const Expectations *list, const Expectation *item) {
    LedSet lit = list->lit;
    if (item->led != NO_LED)
        return led_set_has(&lit, (size_t)item->led) == item->is_on;
    return panel_shows(simulation_reading(list->simulation, &lit), &lit, item->text);
}

bool expect_had_digits(const Expectations *list, Error *error) {
    bool has_text = false;
    for (size_t i = 0; i < list->count; i++)
        has_text |= list->items[i].led == NO_LED;
    return !has_text || simulation_reading(list->simulation, &(LedSet){{0}})->digit_count ||
           fail_asking(
               error, "panel",
               "--expect: the bare chip has no digits, and no usual wiring reads as any; give "
               "--panel, which `segsim learn` can write");
}

static void decide(const Expectations *list, Expectation *item, bool met, int64_t t_ps) {
    item->state = met ? EXPECT_MET : EXPECT_UNMET;
    item->decided_ps = t_ps;
    LedSet lit = list->lit;
    panel_text(simulation_reading(list->simulation, &lit), &lit, item->shown);
}

/* The display stood still from `since_ps` until just before `until_ps`. That can meet one text and
 * any lamps with no time, if none before them is open. One with a time closes all before it. */
static void take_interval(Expectations *list, int64_t until_ps) {
    bool may_match = true, has_matched_text = false;
    for (size_t i = 0; i < list->count; i++) {
        Expectation *item = &list->items[i];
        if (item->state != EXPECT_OPEN)
            continue;
        if (item->at_ps == NO_TIME) {
            bool is_text = item->led == NO_LED;
            may_match = may_match && !(is_text && has_matched_text) && shows(list, item);
            has_matched_text |= is_text;
            if (may_match)
                decide(list, item, true, list->since_ps);
        } else if (item->at_ps < until_ps) {
            decide(list, item, shows(list, item), item->at_ps);
            for (size_t k = 0; k < i; k++)
                if (list->items[k].state == EXPECT_OPEN && list->items[k].at_ps == NO_TIME)
                    decide(list, &list->items[k], false, item->at_ps);
        } else {
            may_match = false;
        }
    }
}

void expect_change(Expectations *list, int64_t t_ps, const LedSet *lit) {
    if (led_set_equal(lit, &list->lit))
        return;
    take_interval(list, t_ps);
    list->lit = *lit;
    list->since_ps = t_ps;
}

void expect_finish(Expectations *list, int64_t end_ps) {
    take_interval(list, end_ps + 1);
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i].state == EXPECT_OPEN)
            decide(list, &list->items[i], false, NO_TIME);
}

static void lamp_words(const Expectations *list, const Expectation *item, char *words,
                       size_t size) {
    const char *name = list->simulation->config->panel.leds[item->led].name;
    const char *wanted = item->is_on ? "on" : "off";
    bool is_met = item->state == EXPECT_MET, timed = item->at_ps != NO_TIME;
    snprintf(words, size, "%s is %s%s", name, is_met ? "" : timed ? "expected " : "not ", wanted);
    if (is_met ? !list->is_untimed : timed)
        append(words, size, " at %s", instant_label(timed ? item->at_ps : item->decided_ps).text);
    if (is_met)
        return;
    if (timed && item->decided_ps == NO_TIME)
        append(words, size, ", after the end of the trace");
    else if (timed)
        append(words, size, ", but is %s", item->is_on ? "off" : "on");
    else
        append(words, size, " in its turn");
}

void expect_words(const Expectations *list, const Expectation *item, char *words, size_t size) {
    if (item->led != NO_LED) {
        lamp_words(list, item, words, size);
        return;
    }
    const char *shown = item->shown;
    bool timed = item->at_ps != NO_TIME;
    const Panel *panel = simulation_reading(list->simulation, &(LedSet){{0}});
    snprintf(words, size, "\"%s\" ", item->text);
    if (item->state == EXPECT_MET && list->is_untimed)
        append(words, size, "is shown");
    else if (item->state == EXPECT_MET)
        append(words, size, "is shown at %s", instant_label(item->decided_ps).text);
    else if (timed && item->decided_ps == NO_TIME)
        append(words, size, "is expected at %s, after the end of the trace",
               instant_label(item->at_ps).text);
    else if (timed)
        append(words, size, "is expected at %s, but the display shows \"%s\"",
               instant_label(item->at_ps).text, shown);
    else if (item->decided_ps == NO_TIME)
        append(words, size, "is not shown in its turn; the display ends on \"%s\"", shown);
    else
        append(words, size, "is not shown in its turn, before %s",
               instant_label(item->decided_ps).text);
    if (item->state != EXPECT_MET && find_led(panel, span_of(item->text)) != NO_LED)
        append(words, size, "; to test the lamp, give %s=on", item->text);
    if (item->state != EXPECT_MET && find_state(item->text))
        append(words, size, "; it is taken as a text, since the panel has no such LED");
    if (panel->guessed)
        append(words, size, ", if the guessed wiring is right");
}
