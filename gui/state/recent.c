#include "gui/state/recent.h"

#include <stdlib.h>

#include "base/os/atomic_file.h"
#include "base/os/files.h"
#include "base/text.h"
#include "panels/catalog.h"

enum { RECORD_SIZE = TYPED_SIZE + 3 * PATH_MAX };

void recent_default_file(char file[PATH_MAX]) {
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    file[0] = '\0';
    if (state && state[0] == '/')
        append(file, PATH_MAX, "%s/segsim/recent", state);
    else if (home && home[0])
        append(file, PATH_MAX, "%s/.local/state/segsim/recent", home);
}

size_t recent_read(const char *file, char *lines[MAX_RECENT]) {
    char line[RECORD_SIZE];
    size_t count = 0;
    FILE *stream = fopen(file, "re");
    if (!stream)
        return 0;
    while (count < MAX_RECENT && fgets(line, sizeof line, stream))
        if (line[0] == '/' && (lines[count] = strndup(line, strcspn(line, "\n"))))
            count++;
    fclose(stream);
    return count;
}

static bool put_field(char record[RECORD_SIZE], const char *text) {
    append(record, RECORD_SIZE, "%s%s", record[0] ? "\t" : "", text);
    return !strpbrk(text, "\t\n");
}

/* With whole paths, so that it holds from any folder. */
static bool write_record(const Input *input, char record[RECORD_SIZE]) {
    char path[PATH_MAX];
    bool ok = input_can_reopen(input) && path_resolve(input->path, path) && put_field(record, path);
    if (ok && input->panel[0]) {
        bool is_file = !catalog_has(input->panel) && path_resolve(input->panel, path);
        ok = put_field(record, "panel") && put_field(record, is_file ? path : input->panel);
    }
    for (const char *name = input->typed; *name; name = next_name(name)) {
        ok = ok && put_field(record, name) && put_field(record, next_typed(name));
    }
    return ok;
}

void recent_note(const char *file, const Input *input) {
    char record[RECORD_SIZE] = "", *lines[MAX_RECENT];
    AtomicFile draft;
    Error ignored;
    if (!file[0] || !write_record(input, record))
        return;
    folder_make_for(file);
    if (!atomic_file_open(&draft, file, &ignored))
        return;
    size_t count = recent_read(file, lines), path_size = strcspn(record, "\t");
    fprintf(draft.file, "%s\n", record);
    for (size_t i = 0; i < count; i++) {
        if (strcspn(lines[i], "\t") != path_size || strncmp(lines[i], record, path_size) != 0)
            fprintf(draft.file, "%s\n", lines[i]);
        free(lines[i]);
    }
    atomic_file_close(&draft, true, &ignored);
}

/* NULL after the last. */
static const char *take_field(char **rest) {
    char *field = *rest;
    *rest = field ? strchr(field, '\t') : NULL;
    if (*rest)
        *(*rest)++ = '\0';
    return field;
}

bool recent_parse(const char *line, Input *input, Error *error) {
    char record[RECORD_SIZE], *rest = record;
    snprintf(record, sizeof record, "%s", line);
    snprintf(input->path, sizeof input->path, "%s", take_field(&rest));
    while (rest) {
        const char *name = take_field(&rest), *value = take_field(&rest);
        const OptionSyntax *option = input_option(name);
        if (!option || !value)
            return fail(error, "the list of recent files has an unknown option, %.40s", name);
        if (!input_add(input, option, value, error))
            return false;
    }
    return true;
}
