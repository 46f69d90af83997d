genkill_library(Machine USES Dataflow SOURCES
  Instr.cpp Linker.cpp Parser.cpp Peephole.cpp Printer.cpp Program.cpp
  RoutineParser.cpp Scanner.cpp Window.cpp)
