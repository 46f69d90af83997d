genkill_library(Report SOURCES
  CellText.cpp
  DOTWriter.cpp
  JSONWriter.cpp
  TextTable.cpp
  TextWriter.cpp
  USES Dataflow)
