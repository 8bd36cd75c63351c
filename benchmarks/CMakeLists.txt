add_executable(solve_benchmark solve_benchmark.cpp)
target_link_libraries(solve_benchmark PRIVATE platen platen_warnings)
target_compile_options(solve_benchmark PRIVATE -O0)

add_executable(share_benchmark share_benchmark.cpp)
target_link_libraries(share_benchmark PRIVATE platen platen_warnings MPI::MPI_C)
target_compile_options(share_benchmark PRIVATE -O0)

add_executable(estimate_study estimate_study.cpp)
target_link_libraries(estimate_study PRIVATE platen platen_warnings fmt::fmt)
target_compile_options(estimate_study PRIVATE -O0)
add_dependencies(estimate_study ${platen_modules})

add_executable(empty_dealii empty_dealii.cpp)
list(GET DEAL_II_LIBRARIES_RELEASE 0 dealii_itself)
target_link_libraries(empty_dealii PRIVATE ${dealii_itself})
target_link_options(empty_dealii PRIVATE LINKER:--no-as-needed)
