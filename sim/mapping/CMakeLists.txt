segsim_library(segsim_mapping by_name.c dealing.c given_map.c names.c pin_map.c)
target_link_libraries(segsim_mapping PUBLIC segsim_capture segsim_panels)
