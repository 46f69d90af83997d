genkill_library(Analysis USES ThreeAddress SOURCES
  DefUse.cpp
  Edges.cpp
  GenKillAnalysis.cpp
  Interval.cpp
  Liveness.cpp
  NextUse.cpp
  PointsTo.cpp
  ReachingDefinitions.cpp
  Signs.cpp)
