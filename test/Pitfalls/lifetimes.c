// A lifetime marker clobbers its object, and does not take its address.
// RUN: %emit-tagged-ir %s > %t.ll
// RUN: %opt -S %t.ll -passes=gk-ssa | FileCheck %s --check-prefix=SSA
// RUN: %opt -S %t.ll -passes=gk-constprop | FileCheck %s --check-prefix=CONST
// RUN: %opt -S %t.ll -passes=gk-sccp | FileCheck %s --check-prefix=SSA
// RUN: %opt -S %t.ll -passes=gk-ssa,gk-gvn | FileCheck %s --check-prefix=FRESH
// RUN: %opt -S %t.ll -passes=gk-ssa,gk-licm | FileCheck %s --check-prefix=FRESH
// RUN: %opt -S %t.ll -passes='genkill<course>' | FileCheck %s --check-prefix=FRESH
// RUN: %opt -S %t.ll -passes=genkill | FileCheck %s --check-prefix=FRESH

void call(void);

// SSA-LABEL: @not_taken(
// SSA-NOT: alloca
// SSA: ret i32 3
// CONST-LABEL: @not_taken(
// CONST: ret i32 3
int not_taken(void) {
  int x = 3;
  call();
  return x;
}

// The store looks invariant, but each round has a new array.
// FRESH-LABEL: @each_round(
// FRESH: call void @llvm.lifetime.start{{.*}}%a)
// FRESH: store i32 5, ptr %a
// FRESH: call void @llvm.lifetime.end{{.*}}%a)
int each_round(int n, int k) {
  int s = 0;
  do {
    int a[2];
    a[0] = 5;
    s += a[k];
  } while (--n);
  return s;
}
