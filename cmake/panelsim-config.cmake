include(CMakeFindDependencyMacro)
# The static libraries need it. A project that only runs vectors may have no compiler to look with.
if(CMAKE_C_COMPILER_LOADED OR CMAKE_CXX_COMPILER_LOADED)
  find_dependency(Threads)
endif()

include(${CMAKE_CURRENT_LIST_DIR}/panelsim-targets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/PanelsimVectors.cmake)
get_filename_component(PANELSIM_VPI_DIR ${CMAKE_CURRENT_LIST_DIR}/../../panelsim ABSOLUTE)
