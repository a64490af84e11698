segsim_library(segsim_base base/draft.c base/notes.c base/units.c)
target_link_libraries(segsim_base PUBLIC segsim_models)

segsim_library(segsim_replay replay/commands.c replay/replay.c replay/rig.c)
target_link_libraries(segsim_replay PUBLIC segsim_base segsim_panels)

segsim_library(segsim_check
    check/checker.c check/electrical.c check/excerpt.c check/expect.c check/findings.c
    check/m5450_watch.c check/outcome.c check/pt6961_transfers.c check/pt6961_watch.c
    check/record.c check/timing.c check/verdict.c)
target_link_libraries(segsim_check PUBLIC segsim_replay)

add_subdirectory(report)
add_subdirectory(library)

# The library needs none of what follows, nor the packages that it reads files with.
if(NOT SEGSIM_PROGRAMS)
    return()
endif()

add_subdirectory(capture)
add_subdirectory(input)

segsim_library(segsim_run run.c)
target_link_libraries(segsim_run PUBLIC segsim_check segsim_input)

add_subdirectory(history)
add_subdirectory(cli)
add_subdirectory(avr)
