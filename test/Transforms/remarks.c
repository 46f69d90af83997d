// Each pass says what it did and why, at the source line, in the book's notation.
// RUN: env GENKILL_PASSES='genkill<course>' %clang -fpass-plugin=%plugin -g \
// RUN:   -Rpass=gk- -c %s -o %t.o 2>&1 | FileCheck %s --check-prefix=COURSE
// RUN: %emit-ir %s -g | %opt -disable-output -passes=gk-ssa,gk-sccp,gk-gvn \
// RUN:   -pass-remarks=gk- 2>&1 | FileCheck %s --check-prefix=SSA
// RUN: %emit-ir %s | %opt -disable-output -passes=genkill 2>&1 | count 0

int a[99], x, y;

void f(int b, int c, int n) {
  int four = 4;
  // COURSE-DAG: remarks.c:[[@LINE+2]]:{{.*}} four is 4 by every definition that reaches here [-Rpass=gk-constprop]
  // SSA-DAG: remarks.c:[[@LINE+1]]:{{.*}} the value is 1 on every path that can be taken
  if (four - 3)
    x = b + c;
  // COURSE-DAG: remarks.c:[[@LINE+2]]:{{.*}} `y = b + c`: already computed on every path, into x [-Rpass=gk-cse]
  // SSA-DAG: remarks.c:[[@LINE+1]]:{{.*}} has the same value as x
  y = b + c;
  for (int i = 0; i < n; i++)
    // COURSE-DAG: remarks.c:[[@LINE+2]]:{{.*}} moved out of the loop{{.*}} [-Rpass=gk-licm]
    // COURSE-DAG: remarks.c:[[@LINE+1]]:{{.*}} follows i, so a new variable steps along with that [-Rpass=gk-iv]
    a[i] = b * c;
}
// COURSE-DAG: `four = 4`: removed: four is not live afterwards [-Rpass=gk-dce]
// COURSE-DAG: always goes to B2 [-Rpass=gk-jumps]
// SSA-DAG: four is now in SSA form: its address is never taken
