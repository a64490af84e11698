segsim_library(segsim_input
    deglitch.c detect.c detect_m5450.c detect_pt6961.c feed.c intake.c launch.c names.c prefetch.c
    search.c second_opinion.c setup.c wiring.c)
target_link_libraries(segsim_input PUBLIC segsim_capture segsim_replay Threads::Threads)
