/* Tells firmware from captures by its first bytes. */
#ifndef SIM_CAPTURE_FIRMWARE_KIND_H
#define SIM_CAPTURE_FIRMWARE_KIND_H

#include <stdio.h>
#include <string.h>

#include "base/encoding.h"
#include "base/os/files.h"

typedef enum { FIRMWARE_NONE, FIRMWARE_ELF, FIRMWARE_HEX } FirmwareKind;

#define HEX_DIGITS "0123456789ABCDEFabcdef"

static inline FirmwareKind firmware_kind_of(const char *bytes, size_t size) {
    char head[64] = "";
    size_t mark_size;
    size = size < sizeof head ? size : sizeof head - 1;
    memcpy(head, bytes, size);
    if (memcmp(head, "\177ELF", 4) == 0)
        return FIRMWARE_ELF;
    encoding_detect(head, size, &mark_size);
    const char *at = head + mark_size + strspn(head + mark_size, " \t\r\n");
    return *at == ':' && strspn(at + 1, HEX_DIGITS) >= 10 ? FIRMWARE_HEX : FIRMWARE_NONE;
}

/* Only a regular file is looked into, since a look at a pipe would use its bytes up. */
static inline FirmwareKind firmware_kind(const char *path) {
    char head[64];
    FILE *file = file_facts(path).kind == FILE_PLAIN ? fopen(path, "rbe") : NULL;
    if (!file)
        return FIRMWARE_NONE;
    size_t size = fread(head, 1, sizeof head, file);
    fclose(file);
    return firmware_kind_of(head, size);
}

#endif
