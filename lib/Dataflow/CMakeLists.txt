genkill_library(Dataflow SOURCES
  BitMatrix.cpp
  Dominators.cpp
  FlowGraph.cpp
  GenKill.cpp
  Iteration.cpp
  Kernels.cpp
  Loops.cpp)
