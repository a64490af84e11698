/* Writes a new wiring into the panel file that it began from, so that the rest of the file stays.
 */
#ifndef PANELS_LEARN_AMEND_H
#define PANELS_LEARN_AMEND_H

#include "panels/learn/draft.h"

/* `old_file` is empty if there is none. Returns a file that opens, for the caller to free, or NULL.
 */
char *amend_json(const Draft *draft, const char *old_file, size_t size, Error *error);

#endif
