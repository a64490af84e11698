/* Bytes that can be opened by a path, and leave nothing behind. */
#ifndef TESTS_CAPTURE_SUPPORT_MEMORY_FILE_H
#define TESTS_CAPTURE_SUPPORT_MEMORY_FILE_H

#include <stddef.h>

/* Each call replaces the content of the one before. */
const char *memory_file(const void *bytes, size_t size);
/* Likewise, as a zip archive. Each member is "\f\fNAME\n" and then its bytes. */
const char *memory_zip(const char *members, size_t size);

#endif
