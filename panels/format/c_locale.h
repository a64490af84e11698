/* Numbers and letter case as in the "C" locale, on this thread only, whatever the program set. */
#ifndef PANELS_FORMAT_C_LOCALE_H
#define PANELS_FORMAT_C_LOCALE_H

#include <locale.h>

/* Returns what c_locale_leave needs. */
static inline locale_t c_locale_enter(void) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return plain ? uselocale(plain) : (locale_t)0;
}

static inline void c_locale_leave(locale_t previous) {
    if (previous)
        freelocale(uselocale(previous));
}

#endif
