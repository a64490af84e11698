#include "sim/capture/binary/settings.h"

#include <ctype.h>
#include <ini.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Capture *capture;
    SettingTaker *take;
    const char *rest;
    int line, failed_line;
    Error *error;
} Parse;

/* Indents are dropped, as inih would join such a line to the one before. It would also take " ;"
 * for the start of a comment, which a GKeyFile has only at the start of a line. */
static char *next_line(char *line, int room, void *context) {
    Parse *parse = context;
    const char *start = parse->rest + strspn(parse->rest, " \t");
    const char *end = start + strcspn(start, "\n");
    if (!*start || parse->failed_line)
        return NULL;
    char *out = line;
    for (const char *at = start; at < end && out < line + room - 3; *out++ = *at++)
        if (*at == ';' && at > start && isspace((unsigned char)at[-1]))
            *out++ = '\\';
    *out = '\0';
    parse->rest = end + (*end != '\0');
    parse->line++;
    return line;
}

/* GKeyFile's escapes. A backslash before anything else stays. */
static void unescape(const char *value, char *out, size_t room) {
    static const char letters[] = "sntr\\;", meanings[] = " \n\t\r\\;";
    for (; *value && room > 1; value++, room--) {
        const char *letter = *value == '\\' && value[1] ? strchr(letters, value[1]) : NULL;
        *out++ = *(letter ? &meanings[letter - letters] : value);
        value += letter != NULL;
    }
    *out = '\0';
}

static bool take_rate(Capture *capture, const char *value, Error *error) {
    double rate_hz;
    if (parse_rate(span_of(value), &rate_hz))
        capture_state_rate(capture, rate_hz);
    bool is_unknown = !*value || *value == '0';
    return is_unknown || period_is_set(capture->resolution.period) ||
           fail_asking(error, "sample-rate", "\"%s\" is not a sample rate; give --sample-rate",
                       value);
}

static int take_setting(void *context, const char *section, const char *key, const char *value) {
    Parse *parse = context;
    char text[INI_MAX_LINE];
    unescape(value ? value : "", text, sizeof text);
    Setting setting = {section, key, text};
    bool ok = strcmp(key, "samplerate") == 0
                  ? take_rate(parse->capture, setting.value, parse->error)
                  : parse->take(parse->capture, &setting, parse->error);
    parse->failed_line = ok ? 0 : parse->line;
    return ok;
}

bool settings_read(Capture *capture, const char *member, SettingTaker *take, Error *error) {
    char *text = member_read_text(capture->archive, member, error);
    if (!text)
        return false;
    Parse parse = {.capture = capture, .take = take, .rest = text, .error = error};
    int line = ini_parse_stream(next_line, &parse, take_setting, &parse);
    free(text);
    if (line && line != parse.failed_line)
        error_set(error, "expected \"[SECTION]\" or \"KEY = VALUE\"");
    if (line)
        error_prefix(error, "%s, line %d", member, line);
    return !line;
}

bool setting_number(const Setting *setting, uint64_t most, uint64_t *number, Error *error) {
    Span text = span_of(setting->value);
    Decimal decimal;
    bool ok = decimal_read(&text, false, &decimal) && !span_size(text) && decimal.is_integer &&
              !decimal.exponent;
    *number = (uint64_t)decimal.digits;
    return (ok && *number <= most) ||
           fail(error, "expected a whole number up to %" PRIu64 " for %s, not \"%s\"", most,
                setting->key, setting->value);
}

bool numbered_name(const char *text, const char *prefix, const char *suffix, size_t *number) {
    if (!span_starts(span_of(text), prefix))
        return false;
    text += strlen(prefix);
    size_t digits = strspn(text, "0123456789");
    *number = strtoul(text, NULL, 10);
    return digits && digits <= 6 && span_is(span_of(text + digits), suffix);
}
