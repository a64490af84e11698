segsim_library(segsim_send send.c)
target_link_libraries(segsim_send PUBLIC segsim_panels)
