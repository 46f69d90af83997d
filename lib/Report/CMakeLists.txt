genkill_library(Report SOURCES
  CellText.cpp
  DescribeControlFlow.cpp
  DescribeSolution.cpp
  DescribeUses.cpp
  DOTWriter.cpp
  JSONWriter.cpp
  Print.cpp
  Printers.cpp
  TextTable.cpp
  TextWriter.cpp
  USES Support Analysis)
