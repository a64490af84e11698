/* cJSON_Print gives every number a line. This keeps a digit, or a short object, on one. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "panels/format/document.h"

enum { LONGEST_INLINE = 76 };

static bool print_inline(FILE *out, const cJSON *value) {
    char *text = cJSON_PrintUnformatted(value);
    if (!text)
        return false;
    bool quoted = false, escaped = false;
    for (const char *at = text; *at; at++) {
        fputc(*at, out);
        quoted ^= *at == '"' && !escaped;
        escaped = *at == '\\' && !escaped;
        if (!quoted && (*at == ',' || *at == ':'))
            fputc(' ', out);
    }
    cJSON_free(text);
    return true;
}

static bool needs_lines(const cJSON *value) {
    char line[LONGEST_INLINE];
    return value->child && !cJSON_PrintPreallocated((cJSON *)value, line, sizeof line, false);
}

static bool print_lines(FILE *out, const cJSON *value) {
    bool ok = true, list = cJSON_IsArray(value);
    fputs(list ? "[\n" : "{\n", out);
    for (const cJSON *item = value->child; ok && item; item = item->next) {
        fputs("    ", out);
        if (!list)
            fprintf(out, "\"%s\": ", item->string);
        ok = print_inline(out, item);
        fputs(item->next ? ",\n" : "\n", out);
    }
    fputs(list ? "  ]" : "  }", out);
    return ok;
}

char *document_print(const cJSON *root) {
    char *text = NULL;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        return NULL;
    bool ok = true;
    fputs("{\n", out);
    for (const cJSON *item = root->child; ok && item; item = item->next) {
        fprintf(out, "  \"%s\": ", item->string);
        ok = needs_lines(item) ? print_lines(out, item) : print_inline(out, item);
        fputs(item->next ? ",\n" : "\n}\n", out);
    }
    if (fclose(out) == 0 && ok)
        return text;
    free(text);
    return NULL;
}
