# Sources written at configure time: the list of families, the built-in claims and the version.
set(generated ${PROJECT_BINARY_DIR}/generated)

# Each folder experiments/families/<name> defines add_<name>(Catalogue&) in its family.cpp.
file(GLOB family_files CONFIGURE_DEPENDS experiments/families/*/family.cpp)
set(declarations "")
set(calls "")
foreach(file IN LISTS family_files)
  cmake_path(GET file PARENT_PATH folder)
  cmake_path(GET folder FILENAME family)
  string(APPEND declarations "void add_${family}(Catalogue&);\n")
  string(APPEND calls "  add_${family}(all);\n")
endforeach()

# The claims are compiled in, so the program finds them wherever it is installed.
file(GLOB claim_files CONFIGURE_DEPENDS configs/theorems/*.yaml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${claim_files})
set(claims "")
list(TRANSFORM claim_files REPLACE "^.*/(.*)\\.yaml$" "\\1" OUTPUT_VARIABLE ids)
list(SORT ids)
foreach(id IN LISTS ids)
  file(READ configs/theorems/${id}.yaml text)
  string(APPEND claims "      {\"${id}\", R\"claim(${text})claim\"},\n")
endforeach()

configure_file(cmake/built_in.cpp.in ${generated}/built_in.cpp @ONLY)
target_sources(redlab_experiments PRIVATE ${generated}/built_in.cpp)
