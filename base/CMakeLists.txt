set(os_sources os/atomic_file.c os/child.c os/clock.c os/descriptor.c os/files.c os/pages.c
    os/program.c os/serial.c os/signals.c os/thread.c)
segsim_library(segsim_base
    advice.c array.c encoding.c error.c hex.c names.c notes.c span.c suggest.c units.c
    ${os_sources})
# No other part of the product sees what only GNU has.
set_source_files_properties(${os_sources} PROPERTIES COMPILE_DEFINITIONS _GNU_SOURCE)
target_link_libraries(segsim_base PUBLIC m Threads::Threads ${CMAKE_DL_LIBS})
