genkill_library(Machine SOURCES
  Instr.cpp Linker.cpp Parser.cpp Peephole.cpp Printer.cpp Program.cpp
  RoutineParser.cpp Scanner.cpp Window.cpp)
