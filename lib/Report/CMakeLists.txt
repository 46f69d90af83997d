genkill_library(Report SOURCES
  CellText.cpp
  DescribeCodeMotion.cpp
  DescribeControlFlow.cpp
  DescribeDags.cpp
  DescribeSolution.cpp
  DescribeTrees.cpp
  DescribeUses.cpp
  DOTWriter.cpp
  JSONWriter.cpp
  Limits.cpp
  Print.cpp
  Printers.cpp
  TextTable.cpp
  TextWriter.cpp
  USES Support Analysis CodeGen)
