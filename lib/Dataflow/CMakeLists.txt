genkill_library(Dataflow SOURCES
  FlowGraph.cpp)
