cmake_minimum_required(VERSION 3.22)
project(Platen VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Finite-element verification solver for soil and rock testing")

option(PLATEN_TESTS "Build the tests and benchmarks" ON)
option(PLATEN_WERROR "Treat compiler warnings as errors" OFF)
option(PLATEN_UNITY "Compile each folder as one file: a faster clean build, a slower rebuild" ON)

include(cmake/toolchain.cmake)
include(cmake/dependencies.cmake)
include(cmake/folders.cmake)

platen_folder(io USES fmt::fmt ICU::uc PkgConfig::udunits)
platen_folder(meshes)
platen_folder(solver EXCEPT solver/elements USES fmt::fmt Platen::petsc LAPACK::LAPACK)
platen_folder(solver/elements USES Platen::dealii_release)
platen_folder(models USES fmt::fmt Boost::boost)
platen_folder(paraview USES fmt::fmt Platen::vtk)
platen_folder(lab USES fmt::fmt Boost::boost Platen::eigen ICU::uc ICU::i18n libzip
              pugixml::pugixml PkgConfig::freexl)
platen_folder(verification USES fmt::fmt Boost::boost Platen::eigen muparser::muparser)
platen_folder(app EXCEPT app/main.cpp USES Eigen3::Eigen fmt::fmt Boost::boost CLI11::CLI11 MPI::MPI_C
              nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus)

add_library(platen SHARED)
platen_link_folders(platen io meshes solver solver/elements models paraview lab verification)
target_link_libraries(platen INTERFACE $<BUILD_INTERFACE:platen_headers>)

add_executable(platen_command app/main.cpp)
platen_link_folders(platen_command app)
target_link_libraries(platen_command PRIVATE platen platen_warnings)
# Most of the start-up is the loader's search for deal.II's symbols, so that library goes first.
list(GET DEAL_II_LIBRARIES_RELEASE 0 dealii_library)
target_link_options(platen_command PRIVATE
  LINKER:--push-state,--no-as-needed "${dealii_library}" LINKER:--pop-state)
set_target_properties(platen_command PROPERTIES OUTPUT_NAME platen)

include(cmake/install.cmake)

if(PLATEN_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
endif()
