genkill_library(Analysis USES ThreeAddress SOURCES
  GenKillAnalysis.cpp
  Liveness.cpp
  NextUse.cpp
  ReachingDefinitions.cpp)
