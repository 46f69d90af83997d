file(GLOB page_sources CONFIGURE_DEPENDS page/*.html page/*.css page/*.js)
add_custom_command(OUTPUT Page.inc
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=Page.inc
    -P ${CMAKE_CURRENT_SOURCE_DIR}/page/Embed.cmake
  DEPENDS ${page_sources} page/Embed.cmake)

add_executable(genkill
  Analyze.cpp
  Asm.cpp
  Check.cpp
  CommandLine.cpp
  Drawings.cpp
  Graphviz.cpp
  Inputs.cpp
  Lineage.cpp
  List.cpp
  MachineCode.cpp
  Opt.cpp
  Page.inc
  PageAnalyses.cpp
  PageData.cpp
  PageMachine.cpp
  PageText.cpp
  Report.cpp
  Run.cpp
  Session.cpp
  Steps.cpp
  Subprocess.cpp
  main.cpp)
genkill_configure(genkill)
target_link_libraries(genkill PRIVATE
  GenKillPlugin
  GenKillSimulator
  GenKillTacReader
  LLVM)
# Per file, because the precompiled header is shared.
set_property(SOURCE main.cpp PROPERTY COMPILE_DEFINITIONS
  GENKILL_VERSION="${PROJECT_VERSION}")
set_property(SOURCE Inputs.cpp PROPERTY COMPILE_DEFINITIONS
  GENKILL_LLVM_TOOLS="${LLVM_TOOLS_BINARY_DIR}")
set_property(SOURCE PageText.cpp PROPERTY INCLUDE_DIRECTORIES
  ${CMAKE_CURRENT_BINARY_DIR})
