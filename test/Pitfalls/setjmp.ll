; Any call may come back to a setjmp. So memory is not forwarded across one, no
; store is dropped, and variables stay in their own stack slots.
; RUN: %each-pass check %s

declare i32 @setjmp(ptr) returns_twice
declare i32 @llvm.eh.sjlj.setjmp(ptr)
declare void @may_jump()

; CHECK-LABEL: @library(
; CHECK: store i32 1, ptr %x
; CHECK: @setjmp
; CHECK: store i32 2, ptr %x
; CHECK-NEXT: @may_jump
; CHECK: [[X:%.+]] = load i32, ptr %x
; CHECK: ret i32 [[X]]
define i32 @library(ptr %buffer) {
  %x = alloca i32
  store i32 1, ptr %x
  %r = call i32 @setjmp(ptr %buffer)
  %again = icmp ne i32 %r, 0
  br i1 %again, label %second, label %first
first:
  store i32 2, ptr %x
  call void @may_jump()
  unreachable
second:
  %v = load i32, ptr %x
  ret i32 %v
}

; CHECK-LABEL: @builtin(
; CHECK: store i32 2, ptr %x
; CHECK: [[X:%.+]] = load i32, ptr %x
; CHECK: ret i32 [[X]]
define i32 @builtin(ptr %buffer) {
  %x = alloca i32
  store i32 1, ptr %x
  %r = call i32 @llvm.eh.sjlj.setjmp(ptr %buffer)
  %again = icmp ne i32 %r, 0
  br i1 %again, label %second, label %first
first:
  store i32 2, ptr %x
  call void @may_jump()
  unreachable
second:
  %v = load i32, ptr %x
  ret i32 %v
}
