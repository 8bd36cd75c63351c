# One object library for each source folder. A new file needs no entry here.

# Every include is a path from the root of the checkout.
add_library(platen_headers INTERFACE)
target_include_directories(platen_headers INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")

# Compiles the sources of `target` as one file for each directory that they lie in.
function(platen_unify target)
  if(NOT PLATEN_UNITY)
    return()
  endif()
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH directory)
    cmake_path(RELATIVE_PATH directory BASE_DIRECTORY "${PROJECT_SOURCE_DIR}")
    string(MAKE_C_IDENTIFIER "${directory}" group)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endfunction()

# platen_folder(FOLDER [AS name] [EXCEPT path] [USES library...])
function(platen_folder folder)
  cmake_parse_arguments(arg "" "AS;EXCEPT" "USES" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${folder}/*.cpp")
  if(arg_EXCEPT)
    list(FILTER sources EXCLUDE REGEX "/${arg_EXCEPT}")
  endif()
  if(NOT sources)
    return()
  endif()
  if(NOT arg_AS)
    cmake_path(GET folder FILENAME arg_AS)
  endif()
  string(MAKE_C_IDENTIFIER "platen_${arg_AS}" target)
  add_library(${target} OBJECT ${sources})
  target_link_libraries(${target} PRIVATE platen_headers platen_warnings ${arg_USES})
  platen_unify(${target})
endfunction()

# platen_link_folders(TARGET folder...) takes in the folders' objects, and the libraries they use.
function(platen_link_folders target)
  foreach(folder IN LISTS ARGN)
    string(MAKE_C_IDENTIFIER "platen_${folder}" objects)
    if(TARGET ${objects})
      target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:${objects}>)
    endif()
  endforeach()
endfunction()

# platen_module(FOLDER) makes a file beside the library, which io/module.h loads at first use.
macro(platen_module folder)
  add_library(platen-${folder} MODULE)
  platen_link_folders(platen-${folder} ${folder})
  target_link_libraries(platen-${folder} PRIVATE platen)
  set_target_properties(platen-${folder} PROPERTIES SUFFIX .so.${binary_interface}
                        INSTALL_RPATH "$ORIGIN" INSTALL_RPATH_USE_LINK_PATH ON)
  list(APPEND platen_modules platen-${folder})
endmacro()
