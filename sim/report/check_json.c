#include "sim/report/check_json.h"

#include "sim/report/json.h"
#include "sim/report/words.h"

static cJSON *new_report(const char *name) {
    cJSON *object = cJSON_CreateObject();
    json_add_text(object, "file", name);
    return object;
}

/* Each option and each value is a word of its own, as a program is given them. */
static void add_options(cJSON *object, const Advice *advice) {
    cJSON *words = cJSON_AddArrayToObject(object, "options");
    FOR_EACH_ADVISED (option, advice) {
        json_add_text(words, NULL, label_of("--%s", option.name).text);
        if (*option.value)
            json_add_text(words, NULL, option.value);
    }
}

/* Adds one thing to try to the list under `key`, which it makes if need be. */
static void add_advice(cJSON *object, const char *key, const Advice *advice, const char *shown) {
    if (advice_is_empty(advice))
        return;
    cJSON *list = cJSON_GetObjectItem(object, key);
    cJSON *item = json_add_item(list ? list : cJSON_AddArrayToObject(object, key));
    add_options(item, advice);
    if (*shown)
        json_add_text(item, "text", shown);
}

static void add_place(cJSON *object, const char *key, const Panel *panel, const Spot *spot) {
    if (spot->t_ps == NO_TIME)
        return;
    cJSON *place = cJSON_AddObjectToObject(object, key);
    json_add_time(place, "from_ns", spot->from_ps);
    json_add_time(place, "t_ns", spot->t_ps);
    json_add_part(place, panel, spot->part);
    if (spot->number)
        cJSON_AddNumberToObject(place, design_of(panel->parts[spot->part].chip)->unit,
                                (double)spot->number);
    if (spot->clock)
        cJSON_AddNumberToObject(place, "clock", (double)spot->clock);
    if (spot->origin && *spot->origin)
        json_add_text(place, "function", spot->origin);
}

static void add_fault(cJSON *item, const Checks *checks, const Diagnostic *fault) {
    const Simulation *simulation = checks->simulation;
    json_add_time(item, "first_ns",
                  fault->first.t_ps == NO_TIME ? simulation->start_ps : fault->first.t_ps);
    json_add_text(item, "message", fault->message);
    json_add_text(item, "fix", fault->fix);
    add_advice(item, "advice", &fault->advice, "");
    if (fault->cause)
        cJSON_AddStringToObject(item, "follows", fault->cause);
    add_place(item, "first", &simulation->config->panel, &fault->first);
    add_place(item, "worst", &simulation->config->panel, &fault->worst);
}

static void add_check(cJSON *item, const Checks *checks, const Diagnostic *check) {
    cJSON_AddStringToObject(item, "rule", check->name);
    json_add_part(item, &checks->simulation->config->panel, check->worst.part);
    if (check_is_rule(check->id)) {
        cJSON_AddStringToObject(item, "verdict", verdict_name(check->severity));
        json_add_time(item, "limit_ns", check->limit_ps);
        if (check->severity != SEVERITY_UNUSED)
            json_add_time(item, "worst_ns", check->worst_ps);
    } else {
        cJSON_AddStringToObject(item, "severity", severity_name(check->severity));
    }
    cJSON_AddNumberToObject(item, "count", (double)check->count);
    if (check->ignored)
        cJSON_AddTrueToObject(item, "ignored");
    if (check->severity > SEVERITY_MET)
        add_fault(item, checks, check);
}

static void add_expectation(cJSON *item, const Diagnostic *expected) {
    json_add_text(item, "text", expected->expectation->text);
    cJSON_AddBoolToObject(item, "met", expected->severity == SEVERITY_MET);
    if (expected->expectation->decided_ps != NO_TIME)
        json_add_time(item, "t_ns", expected->expectation->decided_ps);
    json_add_text(item, "message", expected->message);
}

static void add_rating(cJSON *object, const Checker *part, RatingId id) {
    const Rating *rating = &part->ratings[id];
    cJSON *list = cJSON_GetObjectItem(object, "circuit");
    cJSON *item = json_add_item(list ? list : cJSON_AddArrayToObject(object, "circuit"));
    cJSON_AddStringToObject(item, "name", RATING_FACTS[id].name);
    json_add_part(item, &part->config->panel, part->index);
    cJSON_AddStringToObject(item, "verdict", rating_verdict(rating));
    cJSON_AddStringToObject(item, "unit", RATING_FACTS[id].unit);
    cJSON_AddNumberToObject(item, "value", round(rating->value * 1e6) / 1e6);
    if (rating->min > 0)
        cJSON_AddNumberToObject(item, "min", rating->min);
    if (rating->max > 0)
        cJSON_AddNumberToObject(item, "max", rating->max);
    if (isfinite(rating_margin(rating)))
        cJSON_AddNumberToObject(item, "margin", rating_margin(rating));
}

/* The ratings and keys of all parts, and the peak of the hottest. */
static void add_measurements(cJSON *object, const Checks *checks) {
    const Checker *hottest = checks->parts;
    cJSON *keys = NULL;
    for (const Checker *part = checks->parts; part < checks->parts + checks->part_count; part++) {
        for (RatingId id = 0; id < RATING_COUNT; id++)
            if (part->ratings[id].is_checked)
                add_rating(object, part, id);
        if (part->keys.answers && !keys)
            keys = cJSON_AddArrayToObject(object, "keys");
        json_add_keys(keys, &part->config->panel, part->index, part->keys.ever);
        hottest = part->peak.power_mw > hottest->peak.power_mw ? part : hottest;
    }
    if (hottest->peak.power_mw > 0) {
        cJSON_AddNumberToObject(object, "peak_mw", round(hottest->peak.power_mw * 1e3) / 1e3);
        json_add_time(object, "peak_ns", hottest->peak.t_ps);
    }
}

bool check_json(FILE *file, const char *name, const Checks *checks, const Diagnostics *list,
                const Advice *options, const char *assumption) {
    cJSON *object = new_report(name);
    cJSON_AddStringToObject(object, "chip", checks->parts[0].chip->name);
    cJSON_AddBoolToObject(object, "passed", list->passed);
    if (assumption && *assumption)
        json_add_text(object, "assumes", assumption);
    if (!advice_is_empty(options))
        add_options(object, options);
    json_add_resolution(object, checks->resolution);
    cJSON *timing = cJSON_AddArrayToObject(object, "timing");
    cJSON *findings = cJSON_AddArrayToObject(object, "findings");
    cJSON *expectations = cJSON_AddArrayToObject(object, "expectations");
    FOR_EACH_DIAGNOSTIC (item, list) {
        if (item->expectation)
            add_expectation(json_add_item(expectations), item);
        else
            add_check(json_add_item(check_is_rule(item->id) ? timing : findings), checks, item);
    }
    add_measurements(object, checks);
    return json_write(file, object);
}

bool check_json_occurrence(FILE *file, const char *name, const Panel *panel,
                           const Occurrence *occurrence) {
    char words[WORDS_SIZE];
    cJSON *object = new_report(name);
    occurrence_words(panel, occurrence, words);
    cJSON_AddStringToObject(object, "type", "occurrence");
    cJSON_AddStringToObject(object, "rule", check_name(occurrence->id));
    cJSON_AddStringToObject(object, "severity",
                            severity_name(occurrence->severity == SEVERITY_UNRESOLVED
                                              ? SEVERITY_WARNING
                                              : occurrence->severity));
    json_add_part(object, panel, occurrence->place.part);
    json_add_text(object, "message", words);
    add_place(object, "place", panel, &occurrence->place);
    return json_write(file, object);
}

bool check_json_error(FILE *file, const char *name, const Error *error) {
    cJSON *object = new_report(name);
    cJSON_AddFalseToObject(object, "passed");
    json_add_text(object, "error", error->message);
    FOR_EACH_REMEDY (way, error)
        add_advice(object, way->is_candidate ? "candidates" : "advice", &way->advice,
                   way->shown_text);
    return json_write(file, object);
}
