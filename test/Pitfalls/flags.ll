; An instruction that stands for two keeps only what is true of both, and one
; that is moved or regrouped loses what it can no longer promise.
; RUN: %each-pass check %s
; RUN: %opt -S %s -passes=gk-pre | FileCheck %s --check-prefix=PRE
; RUN: %opt -S %s -passes=gk-lvn | FileCheck %s --check-prefix=LVN
; RUN: %opt -S %s -passes=gk-licm | FileCheck %s --check-prefix=LICM
; RUN: %opt -S %s -passes=gk-fold | FileCheck %s --check-prefix=FOLD

@g = global i32 0
declare void @use(...)

; CHECK-LABEL: @wrap(
; CHECK: [[R:%.+]] = add i32 %a, %b
; CHECK: ret i32 [[R]]
define i32 @wrap(i32 %a, i32 %b) {
  %x = add nuw nsw i32 %a, %b
  call void (...) @use(i32 %x)
  %y = add i32 %a, %b
  ret i32 %y
}

; CHECK-LABEL: @exact(
; CHECK: [[R:%.+]] = lshr i32 %a, %b
; CHECK: ret i32 [[R]]
define i32 @exact(i32 %a, i32 %b) {
  %x = lshr exact i32 %a, %b
  call void (...) @use(i32 %x)
  %y = lshr i32 %a, %b
  ret i32 %y
}

; CHECK-LABEL: @disjoint(
; CHECK: [[R:%.+]] = or i32 %a, %b
; CHECK: ret i32 [[R]]
define i32 @disjoint(i32 %a, i32 %b) {
  %x = or disjoint i32 %a, %b
  call void (...) @use(i32 %x)
  %y = or i32 %a, %b
  ret i32 %y
}

; CHECK-LABEL: @bounds(
; CHECK: [[R:%.+]] = getelementptr i8, ptr %p, i64 %n
; CHECK: ret ptr [[R]]
define ptr @bounds(ptr %p, i64 %n) {
  %x = getelementptr inbounds i8, ptr %p, i64 %n
  call void (...) @use(ptr %x)
  %y = getelementptr i8, ptr %p, i64 %n
  ret ptr %y
}

; CHECK-LABEL: @fast_math(
; CHECK: [[R:%.+]] = fmul float %a, %b
; CHECK: ret float [[R]]
define float @fast_math(float %a, float %b) {
  %x = fmul fast float %a, %b
  call void (...) @use(float %x)
  %y = fmul float %a, %b
  ret float %y
}

; CHECK-LABEL: @metadata(
; CHECK: [[R:%.+]] = load i32, ptr %p, align 4{{$}}
; CHECK: @use(i32 %{{.+}}, i32 [[R]])
define void @metadata(ptr %p) {
  %x = load i32, ptr %p, !range !{i32 0, i32 8}
  %y = load i32, ptr %p
  call void (...) @use(i32 %x, i32 %y)
  ret void
}

; CHECK-LABEL: @attributes(
; CHECK: [[R:%.+]] = call i32 @llvm.ctpop.i32(i32 %a)
; CHECK: ret i32 [[R]]
define i32 @attributes(i32 %a) {
  %x = call range(i32 0, 4) i32 @llvm.ctpop.i32(i32 %a)
  call void (...) @use(i32 %x)
  %y = call i32 @llvm.ctpop.i32(i32 %a)
  ret i32 %y
}

; The product of the first sum is reused after that sum has lost its name.
; LVN-LABEL: @nameless(
; LVN-NOT: nsw
; LVN: ret i32
define i32 @nameless(i32 %x, i32 %y) {
  %t = alloca i32
  %a = add nsw i32 %x, %y
  store i32 %a, ptr %t
  %t1 = load i32, ptr %t
  %b = mul i32 %t1, 3
  store i32 %b, ptr @g
  store i32 0, ptr %t
  %c = add i32 %x, %y
  %d = mul i32 %c, 3
  ret i32 %d
}

; LVN-LABEL: @regrouped(
; LVN: %a = add i32 %b, %c
; LVN: add i32 %a, %d
define void @regrouped(i32 %b, i32 %c, i32 %d) {
  %a = add nsw i32 %b, %c
  %t = add nsw i32 %c, %d
  %e = add nsw i32 %t, %b
  call void (...) @use(i32 %a, i32 %e)
  ret void
}

; 100 + 100 wraps, though -100 + 100 + 100 does not.
; FOLD-LABEL: @constants(
; FOLD-NEXT: add i8 %x, -56
define i8 @constants(i8 %x) {
  %a = add nsw i8 %x, 100
  %b = add nsw i8 %a, 100
  ret i8 %b
}

; PRE-LABEL: @partial(
; PRE-NOT: nsw
; PRE: phi i32
define i32 @partial(i32 %a, i32 %b, i1 %c) {
  br i1 %c, label %then, label %join
then:
  %x = add nsw i32 %a, %b
  store i32 %x, ptr @g
  br label %join
join:
  %y = add i32 %a, %b
  ret i32 %y
}

; LICM-LABEL: @speculated(
; LICM: load i32, ptr @g, align 4{{$}}
; LICM: loop:
define i32 @speculated(i1 %c, i32 %n) {
entry:
  br label %loop
loop:
  %s = phi i32 [ 1, %entry ], [ %t, %latch ]
  br i1 %c, label %then, label %latch
then:
  %x = load i32, ptr @g, !noundef !{}
  %y = mul i32 %x, %n
  br label %latch
latch:
  %t = phi i32 [ %s, %loop ], [ %y, %then ]
  %more = icmp slt i32 %t, %n
  br i1 %more, label %loop, label %done
done:
  ret i32 %t
}
