genkill_library(ThreeAddress USES Dataflow SOURCES
  Absorption.cpp
  Addresses.cpp
  Alias.cpp
  Blocks.cpp
  Effects.cpp
  Expressions.cpp
  Folding.cpp
  Names.cpp
  Statements.cpp
  Text.cpp
  View.cpp)
