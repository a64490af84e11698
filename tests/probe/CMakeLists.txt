foreach(name deglitch detect lookahead names)
    segsim_suite(probe_${name} ${name}.c LINK segsim_identify segsim_test_files)
endforeach()
