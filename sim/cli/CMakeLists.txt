add_executable(segsim_program
    causes.c check.c info.c learn.c main.c netlist.c output.c panels.c progress.c render.c shoot.c
    render_gif.c replay.c send.c wave.c wave_size.c)
set_target_properties(segsim_program PROPERTIES OUTPUT_NAME segsim)
target_link_libraries(segsim_program PRIVATE segsim_options segsim_history segsim_send)

add_executable(segsim_manual manual.c)
set_target_properties(segsim_manual PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(segsim_manual PRIVATE segsim_options)
add_custom_command(OUTPUT segsim.1 COMMAND segsim_manual > segsim.1 DEPENDS segsim_manual)
add_custom_target(segsim_man_page ALL DEPENDS segsim.1)

install(TARGETS segsim_program)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/segsim.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES segsim.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME segsim)
