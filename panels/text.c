#include "panels/text.h"

#include <string.h>

#include "base/names.h"
#include "panels/font.h"

static const char UNKNOWN[] = "?";
static const LedSet DARK;

static SegmentSet lit_segments(const Panel *panel, const Digit *digit, const LedSet *lit) {
    SegmentSet segments = 0;
    for (size_t i = digit->first_led; i < digit->first_led + digit->led_count; i++)
        segments |= (SegmentSet)led_set_has(lit, i) << panel->leds[i].segment;
    return segments;
}

/* Of the characters that have this shape, it takes the first that is in `prefer`, or else the
 * first of all. */
static const char *reading(Shape shape, SegmentSet segments, const char *prefer) {
    const char *first = UNKNOWN;
    segments &= shape_strokes(shape);
    for (const Glyph *glyph = font_glyphs(shape); glyph->text; glyph++) {
        if (glyph->segments != segments)
            continue;
        if (!prefer[0] || strstr(prefer, glyph->text))
            return glyph->text;
        first = first == UNKNOWN ? glyph->text : first;
    }
    return first;
}

static void read_digits(const Panel *panel, uint32_t parts, const LedSet *lit, char *text) {
    _Static_assert(PANEL_MAX_DIGITS * (sizeof "-1.:" - 1) < PANEL_TEXT_SIZE, "the longest text");
    for (size_t i = 0; i < panel->digit_count; i++) {
        if (!bit_of(parts, panel->leds[panel->digits[i].first_led].part))
            continue;
        SegmentSet segments = lit_segments(panel, &panel->digits[i], lit);
        text = stpcpy(text, reading(panel->digits[i].shape, segments, panel->prefer));
        if (segments & POINT_SEGMENTS)
            *text++ = '.';
        if (segments & COLON_SEGMENTS)
            *text++ = ':';
    }
    *text = '\0';
}

void panel_text(const Panel *panel, const LedSet *lit, char text[PANEL_TEXT_SIZE]) {
    read_digits(panel, UINT32_MAX, lit, text);
}

void panel_part_text(const Panel *panel, unsigned part, const LedSet *lit,
                     char text[PANEL_TEXT_SIZE]) {
    read_digits(panel, 1U << part, lit, text);
}

/* A digit may be read in several ways, of different lengths. So matching keeps every place in the
 * expected text that the digits so far could have reached. */
typedef struct {
    const char *text;
    size_t length;
    bool reached[PANEL_TEXT_SIZE];
} Match;

static void reach_past(const Match *from, const char *piece, Match *to) {
    size_t size = strlen(piece);
    for (size_t at = 0; at + size <= from->length; at++) {
        size_t same = 0;
        while (from->reached[at] && same < size &&
               ascii_lower(from->text[at + same]) == ascii_lower(piece[same]))
            same++;
        to->reached[at + size] |= same == size;
    }
}

/* The digit has lit all of `must`, and any of `may`, which includes them. */
static void match_character(Match *match, Shape shape, SegmentSet must, SegmentSet may) {
    Match next = {.text = match->text, .length = match->length};
    must &= shape_strokes(shape);
    for (const Glyph *glyph = font_glyphs(shape); glyph->text; glyph++)
        if ((glyph->segments & must) == must && (glyph->segments & may) == glyph->segments)
            reach_past(match, glyph->text, &next);
    if (must != (may & shape_strokes(shape)) || reading(shape, must, "") == UNKNOWN)
        reach_past(match, UNKNOWN, &next);
    if (!must) {
        next.reached[0] |= match->reached[0];
        next.reached[match->length] |= match->reached[match->length];
    }
    *match = next;
}

static void match_mark(Match *match, const char *mark, bool must, bool may) {
    Match next = must ? (Match){.text = match->text, .length = match->length} : *match;
    if (may)
        reach_past(match, mark, &next);
    *match = next;
}

static bool matches(const Panel *panel, const LedSet *must_be_lit, const LedSet *may_be_lit,
                    const char *expected) {
    Match match = {.text = expected + strspn(expected, " "), .reached = {true}};
    match.length = strlen(match.text);
    while (match.length > 0 && match.text[match.length - 1] == ' ')
        match.length--;
    if (match.length >= PANEL_TEXT_SIZE)
        return false;
    for (size_t i = 0; i < panel->digit_count; i++) {
        SegmentSet must = lit_segments(panel, &panel->digits[i], must_be_lit);
        SegmentSet may = lit_segments(panel, &panel->digits[i], may_be_lit);
        match_character(&match, panel->digits[i].shape, must, may);
        if (panel->guessed) {
            must = 0;
            may = may >= POINT_SEGMENTS ? ~0U : 0;
        }
        match_mark(&match, ".", must & POINT_SEGMENTS, may & POINT_SEGMENTS);
        match_mark(&match, ":", must & COLON_SEGMENTS, may & COLON_SEGMENTS);
    }
    return match.reached[match.length];
}

bool panel_shows(const Panel *panel, const LedSet *lit, const char *expected) {
    return matches(panel, lit, lit, expected);
}

/* The length of the first character that no digit of the panel has, which `*at` is moved to. */
static size_t find_missing(const Panel *panel, LedSet all, const char **at) {
    for (size_t size; **at; *at += size) {
        char character[5] = {0};
        for (size = 1; size < 4 && ((*at)[size] & 0xC0) == 0x80;)
            size++;
        memcpy(character, *at, size);
        if (!matches(panel, &DARK, &all, character))
            return size;
    }
    return 0;
}

bool panel_can_show(const Panel *panel, const char *expected, Error *error) {
    LedSet all;
    memset(&all, 0xFF, sizeof all);
    if (panel->digit_count == 0)
        return fail(error, "%s has no digits, so it shows no text", panel->name);
    if (matches(panel, &DARK, &all, expected))
        return true;
    error_set(error, "%s cannot show \"%s\": ", panel->name, expected);
    size_t size = find_missing(panel, all, &expected);
    char all_lit[PANEL_TEXT_SIZE];
    panel_text(panel, &all, all_lit);
    if (size > 0)
        error_append(error, "none of its digits has \"%.*s\"", (int)size, expected);
    else
        error_append(error, "it does not fit %zu digit%s, which with all lit read \"%s\"",
                     panel->digit_count, panel->digit_count == 1 ? "" : "s", all_lit);
    return false;
}
