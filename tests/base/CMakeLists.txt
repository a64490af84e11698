segsim_suite(base_units units.c LINK segsim_base)
if(TARGET segsim_options)
    segsim_suite(base_advice advice.c LINK segsim_options)
endif()
