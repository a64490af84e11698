segsim_library(segsim_options candidates.c console.c help.c parse.c syntax.c values.c)
target_link_libraries(segsim_options PUBLIC segsim_report segsim_session)
