#include "panels/learn/hint.h"

#include "base/text.h"
#include "base/units.h"
#include "panels/font.h"

static bool is_in_a_font(const char *character) {
    for (Shape shape = SHAPE_SEVEN; shape <= SHAPE_FOURTEEN; shape++)
        for (const Glyph *glyph = font_glyphs(shape); glyph->text; glyph++)
            if (glyph_is(glyph, character))
                return true;
    return false;
}

/* A mark belongs to the digit on its left, or else to a dark one. */
static bool take_character(Hint *hint, const char *text, size_t size, Error *error) {
    SegmentSet mark = *text == '.' ? POINT_SEGMENTS : *text == ':' ? 1U << SEGMENT_COLON : 0;
    if (!mark || !hint->size || hint->cells[0].marks >= mark) {
        if (hint->size == FIT_MAX_DIGITS)
            return fail(error, "at most %d digits can be learnt", FIT_MAX_DIGITS);
        memmove(hint->cells + 1, hint->cells, hint->size++ * sizeof *hint->cells);
        hint->cells[0] = (HintCell){" ", 0};
    }
    hint->cells[0].marks |= mark;
    if (mark)
        return true;
    memcpy(hint->cells[0].character, text, size);
    return is_in_a_font(hint->cells[0].character) ||
           fail(error, "no digit can show \"%s\"", hint->cells[0].character);
}

bool hint_parse(Hint *hint, const char *typed, Error *error) {
    const char *at = strrchr(typed, '@'), *end = at ? at : typed + strlen(typed);
    *hint = (Hint){.typed = typed, .at_ps = NO_TIME};
    if (at && !parse_time(span_of(at + 1), &hint->at_ps))
        return fail(error, "expected a time with its unit after the @, such as 1.5ms");
    for (size_t size; typed < end; typed += size) {
        for (size = 1; size < 4 && (typed[size] & 0xC0) == 0x80;)
            size++;
        if (!take_character(hint, typed, size, error))
            return false;
    }
    for (size_t i = 0; i < hint->size; i++)
        if (hint->cells[i].marks || hint->cells[i].character[0] != ' ')
            return true;
    return fail(error, "the text is blank, which tells nothing");
}

void hint_text(const Hint *hint, char *text) {
    text[0] = '\0';
    for (size_t i = hint->size; i-- > 0;)
        append(text, HINT_TEXT_SIZE, "%s%s%s", hint->cells[i].character,
               hint->cells[i].marks & POINT_SEGMENTS ? "." : "",
               hint->cells[i].marks & COLON_SEGMENTS ? ":" : "");
}
