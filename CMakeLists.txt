cmake_minimum_required(VERSION 3.22)
file(STRINGS platen/version.h version REGEX "version =")
string(REGEX MATCH "[0-9.]+" version "${version}")
project(Platen VERSION ${version} LANGUAGES C CXX
        DESCRIPTION "Finite-element verification solver for soil and rock testing")

option(PLATEN_TESTS "Build the tests and benchmarks" ON)
option(PLATEN_PYTHON_MODULE "Build the Python module, if pybind11 is found" ON)
option(PLATEN_WERROR "Treat compiler warnings as errors" OFF)
option(PLATEN_UNITY "Compile each folder as one file: a faster clean build, a slower rebuild" ON)

include(cmake/toolchain.cmake)
include(cmake/dependencies.cmake)
include(cmake/folders.cmake)

# Programs keep compiling from release to release, but must be compiled again when a struct grows.
set(binary_interface 3)

platen_folder(platen/io USES fmt::fmt ICU::uc PkgConfig::udunits ${CMAKE_DL_LIBS})
target_compile_definitions(platen_io PRIVATE PLATEN_BINARY_INTERFACE=${binary_interface})
platen_folder(platen/meshes)
platen_folder(platen/solver EXCEPT solver/adaptive USES fmt::fmt Boost::boost Eigen3::Eigen Platen::amd
              MPI::MPI_C ${CMAKE_DL_LIBS})
platen_folder(platen/models USES fmt::fmt Boost::boost)
platen_folder(platen/paraview EXCEPT paraview/vtk USES fmt::fmt)
platen_folder(platen/cases USES fmt::fmt Boost::boost tomlplusplus::tomlplusplus)
platen_folder(platen/sweeps USES fmt::fmt Boost::boost MPI::MPI_C)
platen_folder(platen/lab USES fmt::fmt Boost::boost Eigen3::Eigen ICU::uc ICU::i18n libzip
              pugixml::pugixml PkgConfig::freexl)
platen_folder(platen/verification USES fmt::fmt Boost::boost Eigen3::Eigen muparser::muparser)
platen_folder(platen/reports USES fmt::fmt Eigen3::Eigen nlohmann_json::nlohmann_json)
platen_folder(app USES fmt::fmt CLI11::CLI11)

add_library(platen SHARED)
platen_link_folders(platen io meshes solver models paraview cases sweeps lab verification
                    reports)
target_link_libraries(platen INTERFACE $<BUILD_INTERFACE:platen_headers>)

platen_folder(platen/solver/adaptive USES fmt::fmt Eigen3::Eigen Platen::dealii_release Platen::petsc)
platen_module(adaptive)
platen_folder(platen/paraview/vtk USES Platen::vtk)
platen_module(vtk)

add_executable(platen_command)
platen_link_folders(platen_command app)
target_link_libraries(platen_command PRIVATE platen)
add_dependencies(platen_command ${platen_modules})
set_target_properties(platen_command PROPERTIES OUTPUT_NAME platen)

include(cmake/install.cmake)
if(PLATEN_PYTHON_MODULE)
  add_subdirectory(python)
endif()

if(PLATEN_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
endif()
