segsim_library(segsim_input
    deglitch.c input_options.c launch.c lookahead.c pin_stream.c plan.c prefetch.c sigrok_command.c)
target_link_libraries(segsim_input PUBLIC segsim_mapping segsim_board)
