# cmake -S . -B build -DCMAKE_PREFIX_PATH=PREFIX && cmake --build build && build/specimen
cmake_minimum_required(VERSION 3.22)
project(Specimen LANGUAGES CXX)
find_package(Platen 1 REQUIRED)
add_executable(specimen specimen.cpp)
target_link_libraries(specimen PRIVATE Platen::platen)
