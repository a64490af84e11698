# scripts/bench runs these.
add_executable(bench_input input.c load.c)
add_executable(bench_engines engines.c load.c)
target_link_libraries(bench_input PRIVATE segsim_models)
target_link_libraries(bench_engines PRIVATE segsim_models)

add_subdirectory(window)
