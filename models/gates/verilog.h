/* A netlist as structural Verilog-2001. */
#ifndef MODELS_GATES_VERILOG_H
#define MODELS_GATES_VERILOG_H

#include "models/gates/netlist.h"

typedef void (*TextSink)(void *context, const char *text);

void verilog_write(const Netlist *netlist, TextSink sink, void *context);

#endif
