cmake_minimum_required(VERSION 3.21)
project(GenKill VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "Textbook data-flow analyses and optimisations for LLVM IR")

option(GENKILL_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(GENKILL_WERROR "Treat warnings as errors" OFF)
option(GENKILL_ASSERTIONS "Keep assertions on in every build type" OFF)
option(GENKILL_SANITIZE "Build with ASan and UBSan" OFF)
option(GENKILL_PCH "Precompile the common LLVM headers" ON)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(scripts/cmake/HostLLVM.cmake)
include(scripts/cmake/BuildModes.cmake)

add_subdirectory(lib)
add_subdirectory(tools/genkill)
if(GENKILL_BUILD_TESTS)
  add_subdirectory(test)
endif()
if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(test/Benchmarks)
endif()
