#include "panels/open.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "panels/catalog.h"
#include "panels/format/document.h"
#include "panels/format/parse.h"

/* Reads one byte past the limit and no more, so that an endless device is refused too. */
static char *read_file(FILE *file, const char *path, size_t *size, Error *error) {
    char *bytes = allocate(DOCUMENT_MAX_BYTES + 1, error);
    *size = bytes ? fread(bytes, 1, DOCUMENT_MAX_BYTES + 1, file) : 0;
    if (!ferror(file))
        return bytes;
    error_set(error, "%s: %s", path,
              errno == EISDIR ? "is a folder; expected a panel file" : strerror(errno));
    free(bytes);
    return NULL;
}

char *panel_read(const char *name_or_path, size_t *size, Error *error) {
    if (catalog_has(name_or_path)) {
        char *json = catalog_json(name_or_path, error);
        *size = json ? strlen(json) : 0;
        return json;
    }
    FILE *file = fopen(name_or_path, "rbe");
    if (!file) {
        if (errno == ENOENT && !strpbrk(name_or_path, "/."))
            catalog_explain_unknown(name_or_path, error);
        else
            error_set(error, "%s: %s", name_or_path, strerror(errno));
        return NULL;
    }
    char *bytes = read_file(file, name_or_path, size, error);
    fclose(file);
    return bytes;
}

bool panel_open(Panel *panel, const char *name_or_path, Error *error) {
    size_t size = 0;
    char *bytes = panel_read(name_or_path, &size, error);
    bool ok = bytes && panel_parse(panel, bytes, size, name_or_path, error);
    free(bytes);
    return ok;
}
