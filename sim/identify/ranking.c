#include "sim/identify/ranking.h"

Reading reading_of(const Chip *chip, int clk, int data, int select) {
    return (Reading){.chip = chip, .lines = {clk, data, select, NO_LINE, NO_LINE, NO_LINE}};
}

uint32_t reading_lines(const Reading *reading) {
    uint32_t lines = 0;
    for (Pin pin = 0; pin <= PIN_SELECT; pin++)
        lines |= line_bit(reading->lines[pin]);
    return lines;
}

/* Any steady stream of bits parses as frames of some kind, but a select line that makes sense of
 * the same bits is no accident. */
static bool is_explained_by(const Reading *reading, const Reading *other) {
    return other->score >= SURE_SCORE && other->chip->design != reading->chip->design &&
           other->lines[PIN_CLK] == reading->lines[PIN_CLK] &&
           other->lines[PIN_DATA] == reading->lines[PIN_DATA] &&
           other->lines[PIN_SELECT] != NO_LINE && reading->lines[PIN_SELECT] == NO_LINE;
}

void ranking_offer(Ranking *ranking, const Reading *reading) {
    for (size_t i = 0; i < ranking->count; i++)
        if (is_explained_by(reading, &ranking->items[i]))
            return;
    ranking->count = min_size(ranking->count, MAX_READINGS - 1);
    size_t place = ranking->count++;
    for (; place && ranking->items[place - 1].score < reading->score; place--)
        ranking->items[place] = ranking->items[place - 1];
    ranking->items[place] = *reading;
}

/* Two probes on one wire are no reason to stop, so equal content is no rival. Nor is chance on
 * another clock, with a line that is accounted for. */
const Reading *ranking_rival(const Ranking *ranking, uint32_t explained) {
    const Reading *best = ranking->items;
    for (const Reading *other = best + 1; other < best + ranking->count; other++) {
        uint32_t lines = reading_lines(other);
        bool is_open =
            line_bit(other->lines[PIN_CLK]) & explained ? lines & ~explained : !(lines & explained);
        if (is_open && other->score > best->score - 0.1 && other->content != best->content)
            return other;
    }
    return NULL;
}
