# One test program for each folder here. A new test file needs no entry.

find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_link_libraries(test_support PUBLIC platen platen_warnings fmt::fmt Boost::boost
                      nlohmann_json::nlohmann_json rapidcheck GTest::gmock GTest::gtest_main)
# Tests spend their time in the library, so optimising them would only slow the build.
target_compile_options(test_support PUBLIC -O0)
target_compile_definitions(test_support PRIVATE PLATEN_COMMAND="$<TARGET_FILE:platen_command>"
                           PLATEN_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
platen_unify(test_support)

set(mpirun_anywhere OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
    OMPI_MCA_rmaps_base_oversubscribe=1)
function(platen_test name)
  add_test(NAME ${name} COMMAND ${ARGN})
  # A fixed seed for the property tests, and a folder of its own for Open MPI's start-up files.
  set(scratch "${CMAKE_CURRENT_BINARY_DIR}/scratch/${name}")
  file(MAKE_DIRECTORY "${scratch}")
  set_tests_properties(${name} PROPERTIES TIMEOUT 600
    ENVIRONMENT "RC_PARAMS=seed=1974;OMPI_MCA_orte_tmpdir_base=${scratch};${mpirun_anywhere}")
endfunction()

foreach(folder io meshes solver models cases sweeps lab verification app)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*_test.cpp")
  if(sources)
    add_executable(${folder}_test ${sources})
    target_link_libraries(${folder}_test PRIVATE platen test_support)
    platen_unify(${folder}_test)
    platen_test(${folder} ${folder}_test --gtest_brief=1)
  endif()
endforeach()
target_link_libraries(lab_test PRIVATE ICU::uc)
add_dependencies(app_test platen_command)

# The adaptive module again, on deal.II's debug library. A module is looked for beside the library,
# so this one gets a folder with a link to that.
if(DEAL_II_BUILD_TYPE MATCHES "Debug")
  set(debug_folder "${CMAKE_CURRENT_BINARY_DIR}/debug")
  file(MAKE_DIRECTORY "${debug_folder}")
  platen_folder(platen/solver/adaptive AS dealii_debug USES fmt::fmt Eigen3::Eigen
                Platen::dealii_debug Platen::petsc)
  target_compile_options(platen_dealii_debug PRIVATE -O0)
  platen_module(dealii_debug)
  set_target_properties(platen-dealii_debug PROPERTIES OUTPUT_NAME platen-adaptive
                        LIBRARY_OUTPUT_DIRECTORY "${debug_folder}")
  add_executable(debug_test debug/models_test.cpp)
  target_link_libraries(debug_test PRIVATE platen test_support)
  add_custom_command(TARGET debug_test POST_BUILD COMMAND ${CMAKE_COMMAND} -E create_symlink
                     $<TARGET_FILE:platen> "${debug_folder}/libplaten.so")
  platen_test(dealii-debug ${CMAKE_COMMAND} -E env "LD_PRELOAD=${debug_folder}/libplaten.so"
              $<TARGET_FILE:debug_test> --gtest_brief=1)
else()
  message(WARNING "deal.II has no debug library here, so the test that links it is left out")
endif()

add_executable(own_mpi_test library/own_mpi_test.cpp)
target_link_libraries(own_mpi_test PRIVATE platen platen_warnings MPI::MPI_C)
platen_test(own-mpi ${MPIEXEC_EXECUTABLE} -n 2 $<TARGET_FILE:own_mpi_test>)

# Tests that use the program from outside, as people and their scripts do.
find_program(Python_EXECUTABLE python3 HINTS /usr/bin REQUIRED)
foreach(name sweep launch paraview engines docs package release layout python setup)
  platen_test(${name} ${Python_EXECUTABLE} -B "${CMAKE_CURRENT_SOURCE_DIR}/system/${name}_test.py")
  set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT "PLATEN_BUILD=${PROJECT_BINARY_DIR}")
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()
# Two xvfb-run at once can choose the same display. These two take longest, so they start first.
set_tests_properties(paraview package PROPERTIES RESOURCE_LOCK display COST 1000)
