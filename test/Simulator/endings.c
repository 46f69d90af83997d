// However a program ends, its handlers run as on the host and -o gets its
// output.
// RUN: %clang %s -o %t.exe
// DEFINE: %{way} =
// DEFINE: %{same} = not %t.exe %{way} > %t.expected && rm -f %t.out && \
// DEFINE:   not %genkill run %s -o %t.out -- %{way} && diff %t.expected %t.out
// REDEFINE: %{way} = library
// RUN: %{same}
// RUN: FileCheck %s < %t.out
// REDEFINE: %{way} = quick
// RUN: %{same}
// REDEFINE: %{way} = fork
// RUN: %{same}

// CHECK:      flushed
// CHECK-NEXT: buffered
// CHECK-NEXT: status 3 second
// CHECK-NEXT: first
// CHECK-NEXT: destructor
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static void first(void) { puts("first"); }
static void second(int status, void *text) {
  printf("status %d %s\n", status, (char *)text);
}
__attribute__((destructor)) static void last(void) { puts("destructor"); }

int main(int argc, char **argv) {
  atexit(first);
  on_exit(second, "second");
  puts("flushed");
  fflush(stdout);
  puts("buffered");
  if (argv[1][0] == 'l')
    errx(3, "stopped");
  if (argv[1][0] == 'q' || fork() == 0)
    _exit(4);
  int status;
  wait(&status);
  return WEXITSTATUS(status);
}
