#include "models/gates/verilog.h"

#include <stdarg.h>
#include <stdio.h>

typedef struct {
    const Netlist *netlist;
    TextSink sink;
    void *context;
} Writer;

static PRINTF_LIKE(2) void put(const Writer *writer, const char *format, ...) {
    char text[512];
    va_list args;
    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    writer->sink(writer->context, text);
}

static void put_net(const Writer *writer, const char *before, size_t net) {
    const char *name = writer->netlist->cells[net].name;
    if (net <= NET_HIGH)
        put(writer, "%s1'b%zu", before, net);
    else if (name[0])
        put(writer, "%s%s", before, name);
    else
        put(writer, "%sn%zu", before, net);
}

static bool is_port(const Cell *cell) {
    return cell->kind == CELL_INPUT || cell->is_output;
}

static void put_declarations(const Writer *writer) {
    const Netlist *netlist = writer->netlist;
    const char *separator = "";
    put(writer, "module %s (", netlist->name);
    for (size_t net = NET_HIGH + 1; net < netlist->count; net++) {
        const Cell *cell = &netlist->cells[net];
        if (!is_port(cell))
            continue;
        put(writer, "%s\n    %s wire %s", separator, cell->is_output ? "output" : "input",
            cell->name);
        separator = ",";
    }
    put(writer, "\n);\n");
    for (size_t net = NET_HIGH + 1; net < netlist->count; net++) {
        if (is_port(&netlist->cells[net]))
            continue;
        put_net(writer, "    wire ", net);
        put(writer, ";\n");
    }
}

static size_t used_inputs(const Cell *cell) {
    switch (cell->kind) {
    case CELL_AND: return cell->inputs[2] == NET_HIGH ? 2 : 3;
    case CELL_OR:
    case CELL_NOR:
    case CELL_XOR: return cell->inputs[2] == NET_LOW ? 2 : 3;
    case CELL_LATCH_HIGH:
    case CELL_LATCH_LOW: return 3;
    default: return 1;
    }
}

static void put_cell(const Writer *writer, size_t net) {
    static const char *const types[] = {[CELL_BUF] = "buf",
                                        [CELL_NOT] = "not",
                                        [CELL_AND] = "and",
                                        [CELL_OR] = "or",
                                        [CELL_NOR] = "nor",
                                        [CELL_XOR] = "xor",
                                        [CELL_LATCH_HIGH] = "latch_high",
                                        [CELL_LATCH_LOW] = "latch_low"};
    const Netlist *netlist = writer->netlist;
    const Cell *cell = &netlist->cells[net];
    if (cell->kind == CELL_OPEN_DRAIN) {
        /* Without it, a two-level simulator such as Verilator reads the released pad as low. */
        put(writer, "    pullup p%zu (%s); // the board's resistor\n", net, cell->name);
        put(writer, "    bufif1 #(0, %lld, %lld) g%zu (%s, 1'b0", (long long)netlist->pad_low_ps,
            (long long)netlist->pad_release_ps, net, cell->name);
    } else {
        bool is_latch = cell->kind == CELL_LATCH_HIGH || cell->kind == CELL_LATCH_LOW;
        put(writer, "    %s%s%s g%zu ", is_latch ? netlist->name : "", is_latch ? "_" : "",
            types[cell->kind], net);
        put_net(writer, "(", net);
    }
    for (size_t i = 0; i < used_inputs(cell); i++)
        put_net(writer, ", ", cell->inputs[i]);
    put(writer, ");\n");
}

static void put_latch_module(const Writer *writer, const char *level, const char *condition) {
    put(writer,
        "\nmodule %s_latch_%s (output reg q, input wire d, input wire gate, input wire clear);\n"
        "    initial q = 1'b0;\n"
        "    always @(d or gate or clear)\n"
        "        if (clear) q <= 1'b0;\n"
        "        else if (%s) q <= d;\n"
        "endmodule\n",
        writer->netlist->name, level, condition);
}

void verilog_write(const Netlist *netlist, TextSink sink, void *context) {
    Writer writer = {netlist, sink, context};
    put(&writer,
        "// %s, written by segsim. Reconstructed from datasheets, not from a die.\n"
        "// Hold VDD low at the start: that is the power-on reset.\n"
        "`timescale 1ps / 1ps\n\n",
        netlist->name);
    put_declarations(&writer);
    put(&writer, "\n");
    for (size_t net = NET_HIGH + 1; net < netlist->count; net++)
        if (netlist->cells[net].kind != CELL_INPUT)
            put_cell(&writer, net);
    put(&writer, "endmodule\n");
    put_latch_module(&writer, "high", "gate");
    put_latch_module(&writer, "low", "!gate");
}
