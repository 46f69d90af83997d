add_executable(genkill
  Analyze.cpp
  Check.cpp
  CommandLine.cpp
  Graphviz.cpp
  Inputs.cpp
  List.cpp
  Opt.cpp
  Session.cpp
  Steps.cpp
  Subprocess.cpp
  main.cpp)
genkill_configure(genkill)
target_link_libraries(genkill PRIVATE
  GenKillPlugin
  GenKillTacReader
  LLVM)
# Per file, because the precompiled header is shared.
set_property(SOURCE main.cpp PROPERTY COMPILE_DEFINITIONS
  GENKILL_VERSION="${PROJECT_VERSION}")
set_property(SOURCE Inputs.cpp PROPERTY COMPILE_DEFINITIONS
  GENKILL_LLVM_TOOLS="${LLVM_TOOLS_BINARY_DIR}")
