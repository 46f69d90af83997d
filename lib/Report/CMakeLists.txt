genkill_library(Report SOURCES
  CellText.cpp
  DOTWriter.cpp
  JSONWriter.cpp
  Print.cpp
  Printers.cpp
  TextTable.cpp
  TextWriter.cpp
  USES Support Dataflow)
