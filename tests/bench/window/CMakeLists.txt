if(TARGET segsim_window)
    add_executable(bench_window window.c)
    target_link_libraries(bench_window PRIVATE segsim_window segsim_test_traffic)
endif()
