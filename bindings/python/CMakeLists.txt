# What a wheel holds beside the package: the shared library, its header, and the command.
cmake_minimum_required(VERSION 3.15)
project(locres C)

get_filename_component(root "${CMAKE_CURRENT_SOURCE_DIR}/../.." ABSOLUTE)
file(GLOB_RECURSE library_sources "${root}/src/*.c")
file(GLOB command_sources "${root}/src/cli/*.c")
list(REMOVE_ITEM library_sources ${command_sources})

find_package(Threads REQUIRED)
find_path(GMP_INCLUDE_DIR gmp.h)
find_library(GMP_LIBRARY gmp)
if(NOT GMP_INCLUDE_DIR OR NOT GMP_LIBRARY)
  message(FATAL_ERROR "locres needs GMP: install libgmp-dev or gmp-devel, or run `make deps`")
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_library(objects OBJECT ${library_sources})
target_compile_definitions(objects PUBLIC _POSIX_C_SOURCE=200809L LR_THREADS=1)
target_include_directories(objects PUBLIC "${root}/include" "${root}/src" "${GMP_INCLUDE_DIR}")
target_link_libraries(objects PUBLIC "${GMP_LIBRARY}" Threads::Threads)

add_library(library MODULE $<TARGET_OBJECTS:objects>)
target_link_libraries(library PRIVATE "${GMP_LIBRARY}" Threads::Threads)
set_target_properties(library PROPERTIES OUTPUT_NAME locres SUFFIX .so)
add_executable(locres ${command_sources})
target_link_libraries(locres PRIVATE objects)

install(TARGETS library DESTINATION locres)
install(FILES "${root}/include/locres.h" DESTINATION locres)
install(TARGETS locres DESTINATION "${SKBUILD_SCRIPTS_DIR}")
