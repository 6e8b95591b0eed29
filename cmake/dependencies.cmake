find_package(fmt REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(Boost REQUIRED)
find_package(TBB REQUIRED)
find_package(yaml-cpp REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(CLI11 REQUIRED)
find_path(RANDOM123_INCLUDE Random123/threefry.h REQUIRED)
find_library(GLPK_LIBRARY glpk REQUIRED)
find_library(DIVSUFSORT_LIBRARY divsufsort REQUIRED)

find_library(GMP_LIBRARY gmp REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)
find_library(MPFR_LIBRARY mpfr REQUIRED)
find_library(FLINT_LIBRARY flint REQUIRED)
find_library(ARB_LIBRARY NAMES flint-arb arb) # part of FLINT from version 3

add_library(redlab_numbers INTERFACE)
if(ARB_LIBRARY)
  target_link_libraries(redlab_numbers INTERFACE ${ARB_LIBRARY})
endif()
target_link_libraries(redlab_numbers INTERFACE ${FLINT_LIBRARY} ${MPFR_LIBRARY} ${GMPXX_LIBRARY}
                                               ${GMP_LIBRARY})
target_include_directories(redlab_numbers SYSTEM INTERFACE ${RANDOM123_INCLUDE})
