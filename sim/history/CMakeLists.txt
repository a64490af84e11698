segsim_library(segsim_history
    decode.c faults.c film.c history.c light.c pace.c seek.c summary.c tracer.c)
target_link_libraries(segsim_history PUBLIC segsim_report segsim_images)
