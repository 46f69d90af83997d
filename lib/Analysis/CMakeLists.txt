genkill_library(Analysis USES Support ThreeAddress SOURCES
  Check.cpp
  CheckAddresses.cpp
  CheckValues.cpp
  CheckVariables.cpp
  DefUse.cpp
  Edges.cpp
  GenKillAnalysis.cpp
  Interval.cpp
  Liveness.cpp
  NextUse.cpp
  PointsTo.cpp
  ReachingDefinitions.cpp
  Signs.cpp)
