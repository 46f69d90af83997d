genkill_library(Plugin SOURCES
  Adaptors.cpp
  PipelineParser.cpp
  Registry.cpp
  USES
  Support
  Dataflow)

# libGenKill.so. It links no LLVM: the host that loads it has those symbols.
add_library(GenKill SHARED Plugin.cpp)
target_link_libraries(GenKill PRIVATE GenKillOptions GenKillPlugin)
target_compile_definitions(GenKill PRIVATE GENKILL_VERSION="${PROJECT_VERSION}")
