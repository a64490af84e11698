segsim_library(segsim_test_bus support/bus.c)
target_link_libraries(segsim_test_bus PUBLIC segsim_check PkgConfig::CHECK)

segsim_suite(check_rules rules.c LINK segsim_test_bus)
segsim_suite(check_sampling sampling.c LINK segsim_test_bus)
