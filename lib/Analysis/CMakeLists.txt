genkill_library(Analysis USES Support ThreeAddress SOURCES
  AvailableCopies.cpp
  Check.cpp
  CheckAddresses.cpp
  CheckValues.cpp
  CheckVariables.cpp
  Dag.cpp
  DefUse.cpp
  Edges.cpp
  GenKillAnalysis.cpp
  Interval.cpp
  LazyCodeMotion.cpp
  Liveness.cpp
  NextUse.cpp
  PointsTo.cpp
  PointsToInForce.cpp
  ReachingDefinitions.cpp
  Signs.cpp)
