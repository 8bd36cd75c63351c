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

function(platen_test name)
  add_test(NAME ${name} COMMAND ${ARGN})
  # A fixed seed for the property tests, and a folder of its own for Open MPI's start-up files.
  set(scratch "${CMAKE_CURRENT_BINARY_DIR}/scratch/${name}")
  file(MAKE_DIRECTORY "${scratch}")
  set_tests_properties(${name} PROPERTIES TIMEOUT 600
    ENVIRONMENT "RC_PARAMS=seed=1974;OMPI_MCA_orte_tmpdir_base=${scratch}")
endfunction()

foreach(folder IN LISTS PLATEN_FOLDERS)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*_test.cpp")
  if(sources)
    add_executable(${folder}_test ${sources})
    target_link_libraries(${folder}_test PRIVATE platen test_support)
    platen_unify(${folder}_test)
    platen_test(${folder} ${folder}_test --gtest_brief=1)
  endif()
endforeach()
add_dependencies(app_test platen_command)
platen_link_folders(app_test app)
