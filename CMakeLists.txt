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

platen_folder(platen/io USES fmt::fmt ICU::uc PkgConfig::udunits)
platen_folder(platen/meshes)
platen_folder(platen/solver EXCEPT spectral/elements USES fmt::fmt Platen::petsc LAPACK::LAPACK)
platen_folder(platen/solver/spectral/elements USES Platen::dealii_release)
platen_folder(platen/models USES fmt::fmt Boost::boost)
platen_folder(platen/paraview USES fmt::fmt Platen::vtk)
platen_folder(platen/cases USES fmt::fmt Boost::boost tomlplusplus::tomlplusplus)
platen_folder(platen/sweeps USES fmt::fmt Boost::boost MPI::MPI_C)
platen_folder(platen/lab USES fmt::fmt Boost::boost Platen::eigen ICU::uc ICU::i18n libzip
              pugixml::pugixml PkgConfig::freexl)
platen_folder(platen/verification USES fmt::fmt Boost::boost Platen::eigen muparser::muparser)
platen_folder(platen/reports USES fmt::fmt Eigen3::Eigen nlohmann_json::nlohmann_json)
platen_folder(app USES fmt::fmt CLI11::CLI11)

add_library(platen SHARED)
platen_link_folders(platen io meshes solver elements models paraview cases sweeps lab verification
                    reports)
target_link_libraries(platen INTERFACE $<BUILD_INTERFACE:platen_headers>)

add_executable(platen_command)
platen_link_folders(platen_command app)
target_link_libraries(platen_command PRIVATE platen)
# Most of the start-up is the loader's search for deal.II's symbols, so that library goes first.
list(GET DEAL_II_LIBRARIES_RELEASE 0 dealii_library)
target_link_options(platen_command PRIVATE
  LINKER:--push-state,--no-as-needed "${dealii_library}" LINKER:--pop-state)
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
