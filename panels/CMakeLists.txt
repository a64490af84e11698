segsim_library(segsim_panels support/encoding.c support/suggest.c)
target_link_libraries(segsim_panels PUBLIC segsim_models)
