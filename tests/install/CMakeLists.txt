# A program outside redlab that uses the installed library.
cmake_minimum_required(VERSION 3.16)
project(outside LANGUAGES CXX)
find_package(redlab 0.1 REQUIRED)
add_executable(outside main.cpp)
target_link_libraries(outside PRIVATE redlab::redlab)
