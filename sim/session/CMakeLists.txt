segsim_library(segsim_session mishaps.c session.c)
target_link_libraries(segsim_session PUBLIC segsim_check segsim_identify)
