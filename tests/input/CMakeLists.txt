foreach(name deglitch detect intake names)
    segsim_suite(input_${name} ${name}.c LINK segsim_input segsim_test_files)
endforeach()
