pkg_check_modules(CHECK IMPORTED_TARGET check)
if(NOT CHECK_FOUND)
    message(STATUS "Check was not found: the tests are left out")
    return()
endif()

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/bin)
add_compile_definitions(_GNU_SOURCE)

segsim_library(segsim_test_main support/main.c)
target_link_libraries(segsim_test_main PUBLIC PkgConfig::CHECK)

# segsim_suite(NAME SOURCES... LINK LIBRARIES...): a program that runs the tests of add_tests().
function(segsim_suite name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" LINK)
    add_executable(test_${name} ${arg_UNPARSED_ARGUMENTS})
    target_link_libraries(test_${name} PRIVATE segsim_test_main ${arg_LINK})
    add_test(NAME ${name} COMMAND test_${name})
endfunction()

foreach(folder base models panels capture mapping check history library gui e2e bench fuzz)
    add_subdirectory(${folder})
endforeach()
