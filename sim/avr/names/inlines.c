#include "sim/avr/names/inlines.h"

#ifdef HAVE_LIBDW

#include <dwarf.h>
#include <elfutils/libdw.h>

Dwarf *inlines_open(Elf *elf) {
    return dwarf_begin_elf(elf, DWARF_C_READ, NULL);
}

/* Functions that the linker dropped stay in the DWARF, at address 0, and overlap real ones. So a
 * function is found by where its symbol starts, and not by dwarf_getscopes(). */
static bool find_function(Dwarf *dwarf, uint32_t start, Dwarf_Die *die) {
    Dwarf_Die unit_die;
    for (Dwarf_CU *unit = NULL;
         dwarf_get_units(dwarf, unit, &unit, NULL, NULL, &unit_die, NULL) == 0;) {
        for (int more = dwarf_child(&unit_die, die); more == 0; more = dwarf_siblingof(die, die)) {
            Dwarf_Addr low;
            if (dwarf_tag(die) == DW_TAG_subprogram && dwarf_lowpc(die, &low) == 0 && low == start)
                return true;
        }
    }
    return false;
}

static bool enter_scope(Dwarf_Die *die, uint32_t address) {
    for (int more = dwarf_child(die, die); more == 0; more = dwarf_siblingof(die, die))
        if (dwarf_haspc(die, address) == 1)
            return true;
    return false;
}

size_t inlines_at(Dwarf *dwarf, const Symbol *function, uint32_t address,
                  const char *names[MAX_INLINES]) {
    Dwarf_Die die;
    size_t count = 0;
    if (!dwarf || !find_function(dwarf, function->address, &die))
        return 0;
    while (count < MAX_INLINES && enter_scope(&die, address))
        if (dwarf_tag(&die) == DW_TAG_inlined_subroutine && dwarf_diename(&die))
            names[count++] = dwarf_diename(&die);
    return count;
}

#else

Dwarf *inlines_open(Elf *elf) {
    (void)elf;
    return NULL;
}

size_t inlines_at(Dwarf *dwarf, const Symbol *function, uint32_t address,
                  const char *names[MAX_INLINES]) {
    (void)dwarf, (void)function, (void)address, (void)names;
    return 0;
}

#endif
