genkill_library(TacReader SOURCES
  Blocks.cpp
  Emitter.cpp
  ExpressionParser.cpp
  Lexer.cpp
  Listing.cpp
  OperationWriter.cpp
  Parser.cpp
  Reader.cpp
  Source.cpp
  Spelling.cpp
  Storage.cpp
  Types.cpp
  Values.cpp
  Writer.cpp
  USES Support Dataflow ThreeAddress)
