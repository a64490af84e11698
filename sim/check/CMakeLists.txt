segsim_library(segsim_check
    brt.c checker.c checks.c dark.c diagnostics.c electrical.c excerpt.c expect.c findings.c glitch.c
    inputs.c m5450_bursts.c m5450_watch.c pt6961_display.c pt6961_transfers.c pt6961_watch.c
    ratings.c timing.c
    verdict.c)
target_link_libraries(segsim_check PUBLIC segsim_board)
