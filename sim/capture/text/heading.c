#include "sim/capture/text/heading.h"

#include <string.h>

static bool is_one_of(Span name, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (span_is(name, words[i]))
            return true;
    return false;
}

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
    static const char *const words[] = {
        "sample", "samples", "index", "sequence",      "n",
        "#",      "no",      "row",   "sample number", "sample index"};
    return is_one_of(name, words, COUNT_OF(words));
}

bool heading_is_time(Span name) {
    static const char *const words[] = {"t",    "times", "timestamp", "x-axis",
                                        "zeit", "temps", "tiempo"};
    Span first = name;
    int shift;
    for (first.end = name.at; first.end < name.end && !strchr("([ _/", *first.end);)
        first.end++;
    return span_is(first, "time") || is_one_of(first, words, COUNT_OF(words)) ||
           (span_size(name) > 2 && time_unit_read(name, &shift)) ||
           (span_starts(name, "time") && heading_time_unit(name, &shift));
}

bool heading_is_bus(Span name) {
    static const char *const words[] = {"data", "raw",   "raw data",    "bus",
                                        "port", "value", "sample value"};
    return is_one_of(name, words, COUNT_OF(words));
}
