segsim_suite(cli_units units.c LINK segsim_base)
