#include "sim/capture/text/heading.h"

#include <string.h>

Span heading_unit(Span heading) {
    Span unit = heading;
    unit.end -= span_size(unit) && strchr(")]", unit.end[-1]);
    for (unit.at = unit.end; unit.at > heading.at && !strchr("([ _/", unit.at[-1]);)
        unit.at--;
    return unit;
}

bool heading_time_unit(Span heading, int *shift) {
    bool joined = span_starts(heading, "time") && !span_is(heading, "times");
    return time_unit_read(heading_unit(heading), shift) ||
           (joined && time_unit_read((Span){heading.at + strlen("time"), heading.end}, shift));
}

bool heading_is_count(Span name) {
    return SPAN_IS_ANY(name, "sample", "samples", "index", "sequence", "n", "#", "no", "row",
                       "sample number", "sample index");
}

bool heading_is_time(Span name) {
    Span first = name;
    int shift;
    for (first.end = name.at; first.end < name.end && !strchr("([ _/", *first.end);)
        first.end++;
    return SPAN_IS_ANY(first, "time", "t", "times", "timestamp", "x-axis", "zeit", "temps",
                       "tiempo") ||
           (span_size(name) > 2 && time_unit_read(name, &shift)) ||
           (span_starts(name, "time") && heading_time_unit(name, &shift));
}

bool heading_is_decoders(Span text) {
    return SPAN_HOLDS_ANY(span_head(text, 1024), "analyzer name", "packet id", "start_time",
                          "decoded protocol", "parity error", "framing error", "protocol decode");
}

bool heading_is_bytes(Span name) {
    return !span_find(name, "count") && !span_find(name, "len") &&
           SPAN_HOLDS_ANY(name, "byte", "data", "mosi", "hex", "payload", "command", "cmd", "addr");
}

bool heading_is_bus(Span name) {
    return SPAN_IS_ANY(name, "data", "raw", "raw data", "bus", "port", "value", "sample value") ||
           heading_radix(name);
}

unsigned heading_radix(Span name) {
    Span unit = heading_unit(name);
    if (!span_starts(name, "data") || unit.end == name.end)
        return 0;
    return span_is(unit, "hex") ? 16 : span_is(unit, "dec") ? 10 : span_is(unit, "bin") ? 2 : 0;
}

bool heading_repeats_time(Span name, Span first) {
    int shift, first_shift;
    if (spans_equal(name, first))
        return heading_is_time(name) || heading_is_count(name);
    return heading_is_time(name) && heading_is_time(first) && heading_time_unit(name, &shift) &&
           heading_time_unit(first, &first_shift) && shift == first_shift;
}
