segsim_library(segsim_models
    chip.c chips.c device.c pulses.c
    gates/blocks.c gates/netlist.c gates/solver.c gates/verilog.c
    m5450/datasheet.c m5450/design.c m5450/harness.c m5450/mirror.c m5450/netlist.c m5450/twin.c
    pt6961/datasheet.c pt6961/design.c pt6961/harness.c pt6961/netlist.c pt6961/netlist_scan.c
    pt6961/netlist_serial.c pt6961/scan.c pt6961/state.c pt6961/transfer.c pt6961/twin.c
    pt6961/words.c)
target_link_libraries(segsim_models PUBLIC segsim_base)
