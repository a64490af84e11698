foreach(folder board check report library)
    add_subdirectory(${folder})
endforeach()

# The library needs none of these, nor the packages that they read files with.
if(SEGSIM_PROGRAMS)
    foreach(folder capture mapping input identify session history send options cli avr)
        add_subdirectory(${folder})
    endforeach()
endif()
