# Settings that apply to every target alike: ccache, assertions, sanitizers.

find_program(GENKILL_CCACHE ccache)
if(PROJECT_IS_TOP_LEVEL AND GENKILL_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # Without these, ccache gives up on whatever uses a precompiled header.
  set(CMAKE_CXX_COMPILER_LAUNCHER
    env CCACHE_SLOPPINESS=pch_defines,time_macros ${GENKILL_CCACHE})
  add_compile_options(
    "$<$<COMPILE_LANG_AND_ID:CXX,Clang>:SHELL:-Xclang -fno-pch-timestamp>")
endif()

if(GENKILL_ASSERTIONS)
  add_compile_options(-UNDEBUG)
endif()

set(sanitizer_runtime "")
if(GENKILL_SANITIZE)
  if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
    message(FATAL_ERROR "GENKILL_SANITIZE needs clang")
  endif()
  # opt and clang are not sanitized, so the runtime is a shared library that
  # the tests preload into them.
  execute_process(
    COMMAND ${CMAKE_CXX_COMPILER}
      -print-file-name=libclang_rt.asan-${CMAKE_SYSTEM_PROCESSOR}.so
    OUTPUT_VARIABLE sanitizer_runtime OUTPUT_STRIP_TRAILING_WHITESPACE)
  cmake_path(GET sanitizer_runtime PARENT_PATH runtime_folder)
  add_compile_options(-O1 -gline-tables-only -fno-omit-frame-pointer
    -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined -shared-libasan
    LINKER:-rpath,${runtime_folder})
endif()
if(GENKILL_FUZZ)
  if(NOT GENKILL_SANITIZE)
    message(FATAL_ERROR "GENKILL_FUZZ needs GENKILL_SANITIZE")
  endif()
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
set(GENKILL_SANITIZER_RUNTIME "${sanitizer_runtime}" CACHE INTERNAL
  "What a host must preload to use a sanitized plugin")
