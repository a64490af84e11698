segsim_library(segsim_identify
    automap.c by_name.c by_traffic.c detect.c detect_m5450.c detect_pt6961.c m5450_start.c no_fit.c
    opening.c others.c pin_stream.c pt6961_relatives.c pt6961_sent.c pt6961_start.c ranking.c
    relatives.c siblings.c start.c survey.c ticks.c verify_map.c)
target_link_libraries(segsim_identify PUBLIC segsim_input)
