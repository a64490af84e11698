cmake_minimum_required(VERSION 3.21)
project(segsim VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Gate-level simulator of the M5450 and PT6961 LED display drivers")

option(SEGSIM_PROGRAMS "Build the programs, and not only the library" ${PROJECT_IS_TOP_LEVEL})
option(SEGSIM_GUI "Build the window, if SDL2 is found" ON)
option(SEGSIM_AVR "Build the AVR runner, if simavr is found" ON)
option(SEGSIM_TESTS "Build the tests, if Check is found" ${PROJECT_IS_TOP_LEVEL})
option(SEGSIM_WERROR "Treat warnings as errors" OFF)
option(SEGSIM_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

add_compile_definitions(_XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64 SEGSIM_VERSION="${PROJECT_VERSION}")
add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Wpedantic -Wmissing-prototypes
                    $<$<BOOL:${SEGSIM_WERROR}>:-Werror>)
# Messages are cut to fit their buffers on purpose.
add_compile_options($<$<C_COMPILER_ID:GNU>:-Wno-format-truncation>)
# Fields that an initialiser leaves out are meant to be zero, as in (Error){"no such file"}.
add_compile_options(-Wno-missing-field-initializers)
if(SEGSIM_SANITIZE)
    add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
                        -fno-omit-frame-pointer)
    add_link_options(-fsanitize=address,undefined)
endif()

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)

# An internal library. Its headers are included by their path from the top folder.
function(segsim_library name)
    add_library(${name} STATIC ${ARGN})
    target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
endfunction()

add_subdirectory(base)
add_subdirectory(models)
add_subdirectory(panels)
add_subdirectory(sim)
if(SEGSIM_PROGRAMS)
    add_subdirectory(gui)
    add_subdirectory(examples)
endif()

if(SEGSIM_PROGRAMS AND SEGSIM_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()

if(PROJECT_IS_TOP_LEVEL)
    install(FILES README.md CONTRIBUTING.md TYPE DOC)
    install(DIRECTORY docs TYPE DOC)

    set(CPACK_GENERATOR DEB)
    set(CPACK_PACKAGE_CONTACT "The segsim project")
    set(CPACK_PACKAGE_DESCRIPTION "Replays a logic-analyzer capture, a live pin stream or AVR firmware,
finds timing and protocol faults, and shows the display.")
    set(CPACK_STRIP_FILES ON)
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
    set(CPACK_DEBIAN_PACKAGE_SUGGESTS "sigrok-cli, gtkwave")
    if(TARGET segsim_view)
        set(CPACK_DEBIAN_PACKAGE_DEPENDS fonts-dejavu-core)
        set(CPACK_DEBIAN_PACKAGE_RECOMMENDS fonts-lato)
    endif()
    include(CPack)
endif()
