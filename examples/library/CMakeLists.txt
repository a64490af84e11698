# A project of its own, to copy from.
cmake_minimum_required(VERSION 3.21)
project(test_driver C)

if(NOT TARGET segsim::segsim)
    find_package(segsim 0.1 REQUIRED)
endif()

add_executable(test_driver test_driver.c ../firmware/m5450.c)
target_link_libraries(test_driver PRIVATE segsim::segsim)
