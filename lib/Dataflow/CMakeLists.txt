genkill_library(Dataflow SOURCES
  BitMatrix.cpp
  Connectedness.cpp
  Dominators.cpp
  FlowGraph.cpp
  GenKill.cpp
  GenKillPaths.cpp
  Iteration.cpp
  Kernels.cpp
  LatticeSolver.cpp
  Loops.cpp)
