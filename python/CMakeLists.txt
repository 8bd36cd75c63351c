# The Python package, in build/python. Debian's python3 is preferred to others on the PATH.

find_program(Python_EXECUTABLE python3 HINTS /usr/bin)
find_package(Python 3.9 COMPONENTS Interpreter Development.Module)
if(Python_FOUND)
  find_package(pybind11 2.10 CONFIG)
endif()
if(NOT pybind11_FOUND)
  message(WARNING "Python's headers or pybind11 are missing, so the Python package is left out")
  return()
endif()

set(package "${CMAKE_CURRENT_BINARY_DIR}/platen")
Python_add_library(platen_python MODULE WITH_SOABI bindings.cpp)
target_link_libraries(platen_python PRIVATE platen platen_warnings pybind11::headers)
add_dependencies(platen_python ${platen_modules})
target_compile_options(platen_python PRIVATE -O1 -fvisibility=hidden)

file(GLOB sources CONFIGURE_DEPENDS platen/*.py platen/*.pyi platen/py.typed)
file(MAKE_DIRECTORY "${package}")
foreach(source IN LISTS sources)
  cmake_path(GET source FILENAME name)
  file(CREATE_LINK "${source}" "${package}/${name}" SYMBOLIC)
endforeach()

set(PLATEN_PYTHON_FOLDER lib/python3/dist-packages CACHE STRING "Where the package goes in a prefix")
file(RELATIVE_PATH to_library "/${PLATEN_PYTHON_FOLDER}/platen" "/${CMAKE_INSTALL_LIBDIR}")
set_target_properties(platen_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY "${package}"
                      INSTALL_RPATH "$ORIGIN;$ORIGIN/${to_library}")
install(TARGETS platen_python DESTINATION "${PLATEN_PYTHON_FOLDER}/platen")
install(FILES ${sources} DESTINATION "${PLATEN_PYTHON_FOLDER}/platen")

# For setup.py: the module, with the library and its modules beside it.
install(TARGETS platen_python platen ${platen_modules}
        LIBRARY DESTINATION platen COMPONENT wheel EXCLUDE_FROM_ALL NAMELINK_SKIP)
