foreach(name deglitch lookahead names)
    segsim_suite(mapping_${name} ${name}.c LINK segsim_identify segsim_test_files)
endforeach()
