pkg_check_modules(CJSON REQUIRED IMPORTED_TARGET libcjson)

# The built-in panels, in the order they are listed. Each is builtin/NAME.json.
set(modules ltm-8522 ltm-8529 ltm-8530 ltm-8647 bd-e522 tsm5052 tsm5252 tsm5752 ltm-0305
            ltm-8328 tofd-5465 dvd-7digit led-and-key qyf-tm1638 jy-lkm1638)
list(JOIN modules "," module_names)
list(TRANSFORM modules REPLACE "(.+)" "builtin/\\1.json" OUTPUT_VARIABLE module_files)
set(embedded ${CMAKE_CURRENT_BINARY_DIR}/embedded.c)
add_custom_command(OUTPUT ${embedded}
    COMMAND ${CMAKE_COMMAND} -DOUTPUT=${embedded} -DMODULES=${module_names}
            -P ${CMAKE_CURRENT_SOURCE_DIR}/builtin/embed.cmake
    DEPENDS ${module_files} builtin/parts.json builtin/embed.cmake
    VERBATIM)

segsim_library(segsim_panels
    art.c catalog.c colour.c font.c keys.c open.c panel.c shape.c text.c ${embedded}
    format/document.c format/electrical.c format/fields.c format/key_names.c format/leds.c
    format/look.c format/parse.c format/parts.c format/pinout.c format/wiring.c
    learn/album.c learn/carry.c learn/count.c learn/dials.c learn/doubts.c learn/draft.c learn/fit.c
    learn/guess.c learn/hint.c learn/layouts.c learn/learn.c learn/legibility.c
    learn/amend.c learn/match.c learn/settle.c learn/sharing.c learn/turns.c
    render/block.c render/bloom.c render/board.c render/body.c render/camera.c render/canvas.c
    render/dust.c render/fittings.c render/keypad.c render/lamps.c render/layout.c
    render/lettering.c render/outline.c render/pads.c render/renderer.c render/segments.c
    render/surface.c render/tracks.c)
target_link_libraries(segsim_panels PUBLIC segsim_models PRIVATE PkgConfig::CJSON)
# Lets a square root be one instruction in the per-pixel loops.
target_compile_options(segsim_panels PRIVATE -fno-math-errno)

if(NOT SEGSIM_PROGRAMS)
    return()
endif()

pkg_check_modules(PNG REQUIRED IMPORTED_TARGET libpng)
pkg_check_modules(CGIF REQUIRED IMPORTED_TARGET cgif>=0.2)
segsim_library(segsim_images render/gif.c render/image.c render/palette.c)
target_link_libraries(segsim_images PUBLIC segsim_models PRIVATE PkgConfig::PNG PkgConfig::CGIF)
