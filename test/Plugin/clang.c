// A plain -fpass-plugin works at -O0, where every function is optnone.
// DEFINE: %{cc} = %clang -fpass-plugin=%plugin -S -emit-llvm -o - %s
// RUN: %{cc} | FileCheck %s --check-prefix=O0
// O0-LABEL: define {{.*}} @plain(
// O0-NEXT:    ret i32 42
// O0-LABEL: define {{.*}} @marked(
// O0-NEXT:    ret i32 42

// Above -O0 the passes run before LLVM's, and spare a function marked optnone.
// DEFINE: %{above} = -Rpass=gk- 2>&1 | FileCheck %s --check-prefix=ABOVE
// RUN: %{cc} -O1 %{above}
// RUN: %{cc} -O2 %{above}
// RUN: %{cc} -Os %{above}
// ABOVE: clang.c:{{[0-9]+}}:{{[0-9]+}}: remark: {{.*}} [-Rpass=gk-
// ABOVE-LABEL: define {{.*}} @marked(
// ABOVE:         mul nsw i32

// They run once at every level, under -flto too, and if the flag is repeated.
// DEFINE: %{cfg} = env 'GENKILL_PASSES=print<gk-cfg;function=plain>' %{cc}
// DEFINE: %{once} = 2>&1 | FileCheck %s --check-prefix=ONCE --implicit-check-not='Basic blocks'
// RUN: %{cfg} -O0 %{once}
// RUN: %{cfg} -O3 %{once}
// RUN: %{cfg} -O2 -flto %{once}
// RUN: %{cfg} -O2 -flto=thin %{once}
// RUN: %{cfg} -fpass-plugin=%plugin %{once}
// ONCE: Basic blocks in plain

// The option comes before the variable, and an empty list runs nothing.
// RUN: %{cfg} -fplugin=%plugin -mllvm -genkill-passes= 2>&1 \
// RUN:   | FileCheck %s --check-prefix=NOTHING --implicit-check-not='Basic blocks'
// NOTHING-LABEL: define {{.*}} @plain(
// NOTHING:         mul nsw i32

// A mistake is an error of the compiler's, and leaves no object file.
// RUN: rm -f %t.o
// RUN: not env GENKILL_PASSES=gk-cs %clang -fpass-plugin=%plugin -c %s -o %t.o 2>&1 \
// RUN:   | FileCheck %s --check-prefix=UNKNOWN
// RUN: not env 'GENKILL_PASSES=print<gk-cfg;out=%t/no/x>' %clang -fpass-plugin=%plugin -c %s -o %t.o 2>&1 \
// RUN:   | FileCheck %s --check-prefix=UNWRITABLE
// RUN: not test -e %t.o
// UNKNOWN: error: genkill: unknown pass 'gk-cs'; valid passes: {{.*}}gk-cse
// UNKNOWN-NEXT: 1 error generated.
// UNWRITABLE: error: cannot write '{{.*}}/no/x': No such file or directory
// UNWRITABLE-NEXT: 1 error generated.

int plain(void) {
  int a = 6, b = 7;
  return a * b;
}

__attribute__((optnone, noinline)) int marked(void) {
  int a = 6, b = 7;
  return a * b;
}
