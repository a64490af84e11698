set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_subdirectory(library)

# avr-gcc is of no use without avr-libc, which is a package of its own.
find_program(AVR_GCC avr-gcc)
if(AVR_GCC)
    execute_process(COMMAND ${AVR_GCC} -mmcu=atmega328p -print-file-name=libc.a
                    OUTPUT_VARIABLE avr_libc)
endif()
file(GLOB headers firmware/*.h)

add_custom_target(example_traces COMMENT "Remade the traces in examples/")

# example(NAME DRIVER DATA_PIN ARGUMENTS...): NAME.elf for an Uno, and a program that runs the same
# code on this machine, with these arguments, to make NAME.vcd.
function(example name driver data_pin)
    set(sources firmware/${name}.c firmware/${driver}.c)
    add_executable(record_${name} library/record.c ${sources})
    target_compile_definitions(record_${name} PRIVATE DATA_PIN=${data_pin})
    target_link_libraries(record_${name} PRIVATE segsim::segsim)
    add_custom_target(remake_${name}
        COMMAND record_${name} ${CMAKE_CURRENT_SOURCE_DIR}/${name}.vcd ${ARGN} VERBATIM)
    add_dependencies(example_traces remake_${name})
    # For the test that the trace is current.
    file(GENERATE OUTPUT ${name}.arguments CONTENT "${ARGN}")

    if(IS_ABSOLUTE "${avr_libc}")
        add_custom_command(OUTPUT ${name}.elf
            COMMAND ${AVR_GCC} -mmcu=atmega328p -DF_CPU=16000000 -Os -gdwarf-4 -Wall -Wextra
                    firmware/uno.c ${sources} -o ${CMAKE_CURRENT_BINARY_DIR}/${name}.elf
            DEPENDS firmware/uno.c ${sources} ${headers}
            WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} VERBATIM)
        add_custom_target(firmware_${name} ALL DEPENDS ${name}.elf)
    endif()
endfunction()

example(counter m5450 SEGSIM_DATA ltm-8328 4400)
example(duplex m5450 SEGSIM_DATA ${CMAKE_CURRENT_SOURCE_DIR}/duplex.json 150)
example(clock pt6961 SEGSIM_DIN tofd-5465 4100 KS1.K1 1400 1650 KS2.K1 2750 3000)
example(bug pt6961 SEGSIM_DIN tofd-5465 1100)
example(oven pt6961 SEGSIM_DIN ${CMAKE_CURRENT_SOURCE_DIR}/oven.json 26000
        KS2.K1 4000 5000 KS1.K2 17000 18000)

# sent_example(PANEL TEXTS...): PANEL.vcd, as `segsim send` writes it.
function(sent_example panel)
    set(trace ${CMAKE_CURRENT_SOURCE_DIR}/${panel}.vcd)
    add_custom_target(remake_${panel}
        COMMAND segsim_program send --panel ${panel} -o ${trace} -- ${ARGN} VERBATIM)
    add_dependencies(example_traces remake_${panel})
    file(GENERATE OUTPUT ${panel}.texts CONTENT "${ARGN}")
    install(FILES ${trace} DESTINATION ${CMAKE_INSTALL_DOCDIR}/examples)
endfunction()

sent_example(ltm-8522 21.5 21.8 22.0 22° OFF)
sent_example(ltm-8529 -1.5 -.5 +.5 +1.5)
sent_example(ltm-8530 10 9.5 9.0 8.5 Go)
sent_example(ltm-8647 MO TU WE TH FR SA SU)
sent_example(bd-e522 N NE E SE S SW W NW)
sent_example(tsm5052 CH 18 19 20)
sent_example(tsm5252 P 1 2 3)
sent_example(tsm5752 Lo 50 75 Hi)
sent_example(ltm-0305 2301.50345 2311.52351 2291.48339)

install(DIRECTORY firmware library DESTINATION ${CMAKE_INSTALL_DOCDIR}/examples)
install(FILES README.md bug.vcd clock.vcd counter.vcd duplex.json duplex.vcd oven.json oven.vcd
        DESTINATION ${CMAKE_INSTALL_DOCDIR}/examples)
