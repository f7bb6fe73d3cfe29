cmake_minimum_required(VERSION 3.18)
project(patrol C)

set(SIGHTLINE "" CACHE PATH "The folder in which Sightline.Native was published")
find_path(SIGHTLINE_INCLUDE sightline.h HINTS "${SIGHTLINE}/include" REQUIRED)
find_library(SIGHTLINE_LIBRARY NAMES sightline libsightline HINTS "${SIGHTLINE}" REQUIRED)

add_executable(patrol patrol.c)
target_compile_features(patrol PRIVATE c_std_99)
target_include_directories(patrol PRIVATE "${SIGHTLINE_INCLUDE}")
target_link_libraries(patrol PRIVATE "${SIGHTLINE_LIBRARY}")
