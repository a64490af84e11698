segsim_library(segsim_board banks.c board.c config.c dimmer.c meter.c
    exposure.c gap.c key_states.c presses.c probes.c simulation.c snapshot.c)
target_link_libraries(segsim_board PUBLIC segsim_panels)
