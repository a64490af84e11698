/* The current mirror, drawn as transistors. */
#ifndef GUI_CHIP_MIRROR_H
#define GUI_CHIP_MIRROR_H

#include "gui/chip/sheet.h"

/* At the sheet's corner. Returns the room it takes. */
Rect mirror_lay_out(ChipSheet *sheet, const Netlist *netlist);

#endif
