#include "sim/report/check_text.h"

#include <inttypes.h>
#include <limits.h>

#include "base/text.h"
#include "base/units.h"
#include "sim/report/sketch.h"
#include "sim/report/words.h"

static const Style STYLES[] = {
    [SEVERITY_UNUSED] = FAINT,    [SEVERITY_MET] = GREEN,      [SEVERITY_NOTE] = CYAN,
    [SEVERITY_UNRESOLVED] = CYAN, [SEVERITY_WARNING] = YELLOW, [SEVERITY_ERROR] = RED};

enum { INDENT = 4, NAME_WIDTH = 16, WIDTH = 13 /* of the tables' other columns */ };

static void say_headline(const Terminal *terminal, int column, Severity severity, CheckId id,
                         const char *message) {
    Label label = label_of("%s[%s]", severity_name(severity), check_name(id));
    say(terminal, STYLES[severity], "%s", label.text);
    say(terminal, BOLD, ": ");
    say_wrapped(terminal, BOLD, column + printed_width(label.text) + 2, INDENT, message);
}

static void say_labelled(const Terminal *terminal, Style style, const char *label,
                         const char *text) {
    say(terminal, style, "%s", label);
    say_wrapped(terminal, PLAIN, printed_width(label),
                (int)min_i64(printed_width(label), 2 * INDENT + 1), text);
}

/* Adds a name to a list with commas, unless it is there. */
static void list_name(char names[MESSAGE_SIZE], const char *name) {
    size_t size = strlen(name);
    for (const char *at = names; *at; at += strcspn(at, ","), at += strspn(at, ", "))
        if (strncmp(at, name, size) == 0 && (!at[size] || at[size] == ','))
            return;
    append(names, MESSAGE_SIZE, "%s%s", names[0] ? ", " : "", name);
}

static void say_places(const Terminal *terminal, const Panel *panel, const Diagnostic *fault) {
    char words[WORDS_SIZE];
    bool apart = fault->first.t_ps != fault->worst.t_ps;
    spot_words(panel, &fault->first, words);
    if (!words[0])
        return;
    say(terminal, CYAN, "    --> ");
    char line[2 * WORDS_SIZE] = "";
    if (fault->count > 1 && fault->first.t_ps != NO_TIME)
        append(line, sizeof line, "%" PRIu64 " times; first%s ", fault->count,
               apart ? "" : " and worst");
    append(line, sizeof line, "%s", words);
    say_wrapped(terminal, PLAIN, 2 * INDENT, 2 * INDENT, line);
    spot_words(panel, &fault->worst, words);
    if (apart)
        say_labelled(terminal, PLAIN, "        worst ", words);
}

/* Parts that share a driver share its faults. */
static bool is_repeat(const Diagnostic *item, const Diagnostic *first) {
    return item->id == first->id && item->severity == first->severity && !item->cause &&
           strcmp(item->message, first->message) == 0;
}

static void say_fault(const Terminal *terminal, const BoardConfig *config, const Diagnostics *list,
                      const Diagnostic *fault) {
    char others[MAX_PARTS * sizeof(Label)] = "";
    char effects[MESSAGE_SIZE] = "";
    unsigned repeats = 0;
    FOR_EACH_DIAGNOSTIC (item, list) {
        if (item < fault && is_repeat(item, fault))
            return;
        if (item->cause && item->cause == fault->name && item->worst.part == fault->worst.part &&
            !item->ignored)
            list_name(effects, item->name);
        if (item > fault && is_repeat(item, fault))
            append(others, sizeof others, "%s%s", repeats++ ? ", " : "",
                   panel_part_label(&config->panel, item->worst.part).text);
    }
    say_headline(terminal, 0, fault->severity, fault->id, fault->message);
    say_places(terminal, &config->panel, fault);
    if (repeats)
        say_labelled(terminal, PLAIN,
                     repeats > 1 ? "        likewise parts " : "        likewise part ", others);
    if (fault->excerpt && config->times == TIMES_MEASURED)
        sketch_excerpt(terminal, &config->parts[fault->worst.part], fault->excerpt,
                       STYLES[fault->severity]);
    if (effects[0])
        say_labelled(terminal, CYAN, "    from this follow: ", effects);
    say_labelled(terminal, GREEN, "    fix: ", fault->fix);
    if (effects[0] && diagnostic_rank(fault) == RANK_SET_UP)
        say(terminal, PLAIN, "    or else: --ignore %s shows each of those with its own fix\n",
            fault->name);
    say(terminal, PLAIN, "\n");
}

static void say_faults(const Terminal *terminal, const BoardConfig *config,
                       const Diagnostics *list) {
    for (int rank = 0; rank < DIAGNOSTIC_RANKS; rank++)
        FOR_EACH_DIAGNOSTIC (item, list) {
            bool is_fault = item->severity > SEVERITY_MET && item->severity != SEVERITY_UNRESOLVED;
            if (is_fault && diagnostic_rank(item) == rank && !item->ignored && !item->expectation &&
                !item->cause)
                say_fault(terminal, config, list, item);
        }
    FOR_EACH_DIAGNOSTIC (item, list) {
        if (item->expectation && item->fails)
            say_headline(terminal, 0, item->severity, item->id, item->message);
        else if (item->expectation)
            say_labelled(terminal, GREEN, "as expected, ", item->message);
    }
    if (list->count && list->items[list->count - 1].expectation)
        say(terminal, PLAIN, "\n");
}

/* Of all parts, the one with the worst verdict, and then the least slack. NULL if none has the
 * rule. */
static const Diagnostic *worst_of(const Diagnostics *list, Rule rule) {
    const Diagnostic *worst = NULL;
    FOR_EACH_DIAGNOSTIC (item, list) {
        if (item->id == (CheckId)rule &&
            (!worst || item->severity > worst->severity ||
             (item->severity == worst->severity &&
              item->worst_ps - item->limit_ps < worst->worst_ps - worst->limit_ps)))
            worst = item;
    }
    return worst;
}

static void say_heading(const Terminal *terminal, const char *name, const char *value,
                        const char *room) {
    say(terminal, BOLD, "%-*s%*s%*s%*s  verdict\n", NAME_WIDTH, name, WIDTH, "limit", WIDTH, value,
        WIDTH, room);
}

static void say_table(const Terminal *terminal, const Panel *panel, const Diagnostics *list) {
    say_heading(terminal, "rule", "worst", "slack");
    for (Rule id = 0; id < RULE_COUNT; id++) {
        const Diagnostic *rule = worst_of(list, id);
        if (!rule)
            continue;
        Style style = rule->ignored ? FAINT : STYLES[rule->severity];
        bool used = rule->severity != SEVERITY_UNUSED;
        int64_t worst_ps = rule->unordered ? 0 : rule->worst_ps;
        say_cell(terminal, PLAIN, -NAME_WIDTH, rule->name);
        say_cell(terminal, PLAIN, WIDTH, time_label(rule->limit_ps).text);
        say_cell(terminal, PLAIN, WIDTH, used ? time_label(worst_ps).text : "-");
        say_cell(terminal, style, WIDTH, used ? time_label(worst_ps - rule->limit_ps).text : "-");
        say(terminal, style, "  %s%s", verdict_name(rule->severity),
            rule->ignored ? " (ignored)" : "");
        if (panel->part_count > 1 && rule->severity > SEVERITY_MET)
            say(terminal, style, ", part %s", panel_part_label(panel, rule->worst.part).text);
        say(terminal, PLAIN, "\n");
    }
    say(terminal, PLAIN, "\n");
}

/* Of all parts, the one with the least margin, and then the highest value. NULL if none has it. */
static const Checker *tightest_part(const Checks *checks, RatingId id) {
    const Checker *tightest = NULL;
    for (const Checker *part = checks->parts; part < checks->parts + checks->part_count; part++) {
        const Rating *own = &part->ratings[id], *best = tightest ? &tightest->ratings[id] : NULL;
        if (own->is_checked &&
            (!best || rating_margin(own) < rating_margin(best) ||
             (rating_margin(own) == rating_margin(best) && own->value > best->value)))
            tightest = part;
    }
    return tightest;
}

static void say_rating(const Terminal *terminal, const Checker *part, RatingId id) {
    const Rating *rating = &part->ratings[id];
    const RatingFacts *facts = &RATING_FACTS[id];
    double margin = rating_margin(rating);
    bool ignored = part->options->ignored[facts->finding], has_limit = isfinite(margin);
    Style style = ignored || !has_limit ? FAINT
                  : margin < 0          ? STYLES[part->findings[facts->finding].severity]
                                        : GREEN;
    Label limit = rating->min <= 0   ? label_of("max %g %s", rating->max, facts->unit)
                  : rating->max <= 0 ? label_of("min %g %s", rating->min, facts->unit)
                                     : label_of("%g-%g %s", rating->min, rating->max, facts->unit);
    say(terminal, PLAIN, "%-*s%*s%*s", NAME_WIDTH, facts->name, WIDTH, has_limit ? limit.text : "-",
        WIDTH, label_of("%.4g %s", rating->value, facts->unit).text);
    say_cell(terminal, style, WIDTH,
             has_limit ? label_of("%.4g %s", margin, facts->unit).text : "-");
    say(terminal, style, "  %s%s", rating_verdict(rating), ignored ? " (ignored)" : "");
    if (part->config->panel.part_count > 1 && margin < 0)
        say(terminal, style, ", part %s", panel_part_label(&part->config->panel, part->index).text);
    say(terminal, PLAIN, "\n");
}

static void say_ratings(const Terminal *terminal, const Checks *checks) {
    unsigned rows = 0;
    for (RatingId id = 0; id < RATING_COUNT; id++) {
        const Checker *part = tightest_part(checks, id);
        if (part && !rows++)
            say_heading(terminal, "circuit", "value", "margin");
        if (part)
            say_rating(terminal, part, id);
    }
    bool lacks_current = false;
    for (const Checker *part = checks->parts; part < checks->parts + checks->part_count; part++)
        lacks_current |= part->config->circuit_given && part->chip->matrix.grids &&
                         !part->ratings[RATING_SEGMENT].is_checked;
    if (lacks_current)
        say(terminal, FAINT,
            "No current was checked for the grids, as no panel states their segment_ma.\n");
    if (rows)
        say(terminal, PLAIN, "\n");
}

static void say_unmeasured(const Terminal *terminal, Times times) {
    char line[MESSAGE_SIZE] =
        "The timing rules are unused, as a log of bytes has no edges to measure.";
    if (times == TIMES_MEASURED)
        return;
    if (!times_span_transfers(times))
        append(line, sizeof line,
               " It does not say when the chip got each transfer, so uninitialised-ram and flicker "
               "are not looked for.");
    say_wrapped(terminal, PLAIN, 0, INDENT, line);
    say(terminal, PLAIN, "\n");
}

/* These are no faults, so they get no heading and no sketch. */
static void say_unresolved(const Terminal *terminal, const Diagnostics *list) {
    const char *advice = NULL;
    for (Rule id = 0; id < RULE_COUNT; id++) {
        const Diagnostic *rule = worst_of(list, id);
        if (!rule || rule->severity != SEVERITY_UNRESOLVED || rule->ignored || rule->cause)
            continue;
        if (!advice)
            say(terminal, PLAIN, "Unresolved rules are no faults. They may well be met:\n");
        advice = rule->fix;
        say_labelled(terminal, CYAN, label_of("    %s: ", rule->name).text, rule->message);
    }
    if (!advice)
        return;
    say_labelled(terminal, CYAN, "    for all: ", advice);
    say(terminal, PLAIN, "\n");
}

static void say_keys(const Terminal *terminal, const Checker *checker) {
    const KeyLog *log = &checker->keys;
    char words[WORDS_SIZE];
    if (!log->reads)
        return;
    keys_words(&checker->config->panel, checker->index, log->ever, words);
    char line[2 * WORDS_SIZE] = "";
    append(line, sizeof line, "%skeys: %" PRIu64 " read%s; ",
           part_prefix(&checker->config->panel, checker->index).text, log->reads,
           plural(log->reads));
    if (log->answers)
        append(line, sizeof line, "the chip reported %s", words);
    else if (checker->chip->matrix.one_data_pin ||
             checker->config->parts[checker->index].device.has_dout)
        append(line, sizeof line, "none has an answer that the chip could give");
    else
        append(line, sizeof line, "the chip's answer is not in the trace (%s to see it)",
               checker->options->is_capture ? "capture DOUT" : "map dout");
    say_wrapped(terminal, PLAIN, 0, INDENT, line);
    for (size_t i = 0; i < min_size(log->changes, MAX_KEY_REPORTS); i++) {
        keys_words(&checker->config->panel, checker->index, log->first_changes[i].keys, words);
        if (checker->config->times == TIMES_INVENTED)
            say(terminal, PLAIN, "    %s: %s\n", i ? "then" : "first", words);
        else
            say(terminal, PLAIN, "    from %s: %s\n",
                instant_label(log->first_changes[i].t_ps).text, words);
    }
    if (log->changes > MAX_KEY_REPORTS)
        say(terminal, PLAIN, "    and %" PRIu64 " more; `segsim replay -v` lists them\n",
            log->changes - MAX_KEY_REPORTS);
}

static void say_circuit(const Terminal *terminal, const Checker *checker) {
    const BoardConfig *config = checker->config;
    char words[SHOWN_WORDS_SIZE];
    if (checker->peak.power_mw <= 0)
        return;
    shown_words(&config->panel, &checker->peak.lit, words);
    char line[SHOWN_WORDS_SIZE + WORDS_SIZE] = "";
    append(line, sizeof line, "%scircuit: %.3g mA a lit output; at most %.0f mW%s, showing %s",
           part_prefix(&config->panel, checker->index).text, config_led_ma(config, checker->index),
           checker->peak.power_mw,
           config->times == TIMES_INVENTED
               ? ""
               : label_of(", at %s", instant_label(checker->peak.t_ps).text).text,
           words);
    say_wrapped(terminal, PLAIN, 0, INDENT, line);
}

static void say_blind_spots(const Terminal *terminal, const Checks *checks) {
    if (checks->resolution.times != TIMES_MEASURED)
        say(terminal, FAINT, "A log of bytes cannot show timing, voltages or dead LEDs.\n");
    else if (checks->resolution.interpolated)
        say(terminal, FAINT, "A trace of the inputs cannot show a bad supply or dead LEDs.\n");
    else if (!checks->options.is_capture)
        say(terminal, FAINT, "A simulation cannot show voltages, slow edges or dead LEDs.\n");
    else
        say(terminal, FAINT, "A logic trace cannot show voltages, slow edges or dead LEDs.\n");
}

/* The last line names the faults, causes first. */
static void say_outcome(const Terminal *terminal, const Checks *checks, const Diagnostics *list,
                        const char *assumption) {
    char failing[MESSAGE_SIZE] = "", warnings[MESSAGE_SIZE] = "", line[3 * MESSAGE_SIZE] = "";
    bool has_unresolved = false;
    for (int rank = 0; rank < DIAGNOSTIC_RANKS; rank++)
        FOR_EACH_DIAGNOSTIC (item, list) {
            if (diagnostic_rank(item) != rank || item->ignored || item->cause)
                continue;
            bool fails = false, warns = false;
            FOR_EACH_DIAGNOSTIC (other, list) {
                fails |= (other == item || other->cause == item->name) && other->fails;
                warns |= (other == item || other->cause == item->name) &&
                         other->severity == SEVERITY_WARNING;
            }
            if (fails || warns)
                list_name(fails ? failing : warnings, item->name);
            has_unresolved |= item->severity == SEVERITY_UNRESOLVED && !item->fails;
        }
    if (list->passed)
        say_blind_spots(terminal, checks);
    append(line, sizeof line, "%s", failing[0] || warnings[0] ? failing : "no faults found");
    if (warnings[0])
        append(line, sizeof line, "%swarning%s: %s", failing[0] ? "; " : "with ",
               strchr(warnings, ',') ? "s" : "", warnings);
    if (assumption && *assumption && list->passed)
        append(line, sizeof line, ", assuming that %s", assumption);
    if (has_unresolved && list->passed)
        append(line, sizeof line, ", though %s leaves some rules open",
               checks->resolution.rounding_ps ? "rounding" : "the sample rate");
    say(terminal,
        !list->passed ? RED
        : warnings[0] ? YELLOW
                      : GREEN,
        "%s", list->passed ? "passed" : "failed");
    say(terminal, BOLD, list->passed && warnings[0] ? ", " : ": ");
    say_wrapped(terminal, BOLD, sizeof "passed: " - 1, INDENT, line);
}

void check_text(const Terminal *terminal, const char *name, const Checks *checks,
                const Diagnostics *list, bool whole, const char *assumption) {
    char board[WORDS_SIZE], resolution[WORDS_SIZE];
    simulation_words(checks->simulation, board);
    resolution_words(checks->resolution, resolution);
    say(terminal, BOLD, "%s", name);
    append(board, sizeof board, ", %s", resolution);
    say(terminal, PLAIN, ": ");
    say_wrapped(terminal, PLAIN, printed_width(name) + 2, INDENT, board);
    say(terminal, PLAIN, "\n");

    say_faults(terminal, checks->simulation->config, list);
    say_table(terminal, &checks->simulation->config->panel, list);
    say_unmeasured(terminal, checks->resolution.times);
    say_unresolved(terminal, list);
    say_ratings(terminal, checks);
    for (size_t i = 0; i < checks->part_count; i++) {
        say_keys(terminal, &checks->parts[i]);
        say_circuit(terminal, &checks->parts[i]);
    }
    if (whole)
        say_outcome(terminal, checks, list, assumption);
    else
        say(terminal, YELLOW, "incomplete: the rest was not checked\n");
}

void check_text_occurrence(const Terminal *terminal, const char *name, const Panel *panel,
                           const Occurrence *occurrence) {
    char place[WORDS_SIZE], words[WORDS_SIZE];
    spot_words(panel, &occurrence->place, place);
    occurrence_words(panel, occurrence, words);
    say(terminal, PLAIN, "%s%s%s: ", name, place[0] ? " " : "", place);
    say_headline(terminal, INT_MIN, occurrence->severity, occurrence->id, words);
}
