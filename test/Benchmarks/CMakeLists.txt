# scripts/bench builds this when it needs it.
add_executable(genkill-solver-bench EXCLUDE_FROM_ALL SolverBench.cpp)
genkill_configure(genkill-solver-bench)
target_link_libraries(genkill-solver-bench PRIVATE GenKillDataflow LLVM)
