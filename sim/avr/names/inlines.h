/* Which inlined functions an address is in, from DWARF. */
#ifndef SIM_AVR_NAMES_INLINES_H
#define SIM_AVR_NAMES_INLINES_H

#include "sim/avr/names/symbols.h"

enum { MAX_INLINES = 32 };

typedef struct Dwarf Dwarf;

/* NULL if the file has no DWARF, or this program was built without libdw. */
Dwarf *inlines_open(Elf *elf);
/* The outermost first. Returns how many. `dwarf` may be NULL. */
size_t inlines_at(Dwarf *dwarf, const Symbol *function, uint32_t address,
                  const char *names[MAX_INLINES]);

#endif
