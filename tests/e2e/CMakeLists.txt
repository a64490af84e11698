# A distribution's pytest belongs to its own Python, which need not be the first on the PATH.
foreach(python /usr/bin/python3 python3)
    execute_process(COMMAND ${python} -c "import pytest, PIL" RESULT_VARIABLE failed
                    OUTPUT_QUIET ERROR_QUIET)
    if(NOT failed)
        file(GLOB files CONFIGURE_DEPENDS test_*.py)
        foreach(file ${files})
            cmake_path(GET file STEM name)
            add_test(NAME e2e_${name} COMMAND ${python} -B -m pytest -q -p no:cacheprovider ${file})
            set_tests_properties(e2e_${name} PROPERTIES COST 10
                                 ENVIRONMENT SEGSIM_BUILD=${PROJECT_BINARY_DIR})
        endforeach()
        return()
    endif()
endforeach()
message(NOTICE "pytest or Pillow was not found: the end-to-end tests are left out")
