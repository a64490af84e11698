if(NOT SEGSIM_GUI)
    message(STATUS "SEGSIM_GUI is off: the window is left out")
    return()
endif()

# The state and the controls, which need no SDL.
segsim_library(segsim_viewer
    state/actions.c state/controls.c state/first_view.c state/hardware.c state/lanes.c
    state/moment.c state/panes.c state/perform.c state/rows.c state/selection.c
    state/loader.c state/lifecycle.c state/swap.c state/timeline.c state/verdicts.c
    state/viewer.c
    state/edges.c state/grips.c state/markers.c state/wires.c)
target_sources(segsim_viewer PRIVATE
    state/input.c state/recent.c state/dialogs/dialog.c state/dialogs/folder.c state/dialogs/menu.c
    state/dialogs/offers.c state/dialogs/opener.c state/dialogs/recording.c state/dialogs/saver.c
    state/dialogs/settings.c state/dialogs/suggestions.c state/dialogs/template.c
    state/dialogs/traffic.c state/dialogs/walk.c state/dialogs/wiring.c state/dialogs/picker.c
    state/dialogs/export.c state/dialogs/question.c)
target_sources(segsim_viewer PRIVATE
    chip/boxes.c chip/diagram.c chip/handling.c chip/levels.c chip/router.c chip/schematic.c chip/seating.c
    chip/mirror.c chip/section.c chip/sheet.c chip/stepping.c chip/view.c chip/words.c)
target_sources(segsim_viewer PRIVATE state/bench.c state/dialogs/bench_bar.c)
target_link_libraries(segsim_viewer PUBLIC segsim_send segsim_history segsim_options)

pkg_check_modules(WINDOW IMPORTED_TARGET sdl2>=2.0.22 SDL2_ttf>=2.0.18 fontconfig)
if(NOT WINDOW_FOUND)
    message(STATUS "SDL2, SDL2_ttf or fontconfig was not found: the window is left out")
    return()
endif()

segsim_library(segsim_window
    desktop.c events.c loop.c screenshot.c window.c
    draw/decoded.c draw/findings.c draw/fonts.c draw/header.c draw/help.c draw/icons.c
    draw/inspector.c draw/m5450.c draw/marks.c draw/messages.c draw/painter.c draw/pins.c
    draw/pt6961.c draw/scene.c draw/serial.c draw/stage.c draw/stamps.c draw/strip.c draw/text.c
    draw/tools.c draw/traces.c draw/transport.c draw/widgets.c)
target_sources(segsim_window PRIVATE draw/bench.c draw/dialog.c draw/wiring.c)
target_sources(segsim_window PRIVATE draw/chip.c draw/sheet.c draw/symbols.c)
target_link_libraries(segsim_window PUBLIC segsim_viewer segsim_options segsim_images PkgConfig::WINDOW)

# Only for desktop.c, which does without either.
pkg_check_modules(XLIB IMPORTED_TARGET x11)
pkg_check_modules(WAYLAND IMPORTED_TARGET wayland-client)
foreach(name XLIB WAYLAND)
    if(${name}_FOUND)
        target_link_libraries(segsim_window PRIVATE PkgConfig::${name})
        set_property(SOURCE desktop.c APPEND PROPERTY COMPILE_DEFINITIONS HAS_${name})
    endif()
endforeach()

add_executable(segsim_view main.c)
set_target_properties(segsim_view PROPERTIES OUTPUT_NAME segsim-view)
target_link_libraries(segsim_view PRIVATE segsim_window)
file(RELATIVE_PATH docs ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DOCDIR})
target_compile_definitions(segsim_view PRIVATE INSTALLED_EXAMPLES="${docs}/examples")

install(TARGETS segsim_view)
install(FILES segsim.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES segsim.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
