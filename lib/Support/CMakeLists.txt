genkill_library(Support SOURCES
  Options.cpp
  Output.cpp)
