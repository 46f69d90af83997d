; What the linker may replace tells us nothing, and a call can reach a static
; through a callback.
; RUN: %each-pass check %s
; RUN: %opt -S %s -passes=gk-fold | FileCheck %s --check-prefix=FOLD

@fixed = constant i32 1
@weak = weak constant i32 1
@variable = global i32 1
@static = internal global i32 0
declare void @external(ptr)

; FOLD-LABEL: @constant(
; FOLD-NEXT: ret i32 1
define i32 @constant() {
  %x = load i32, ptr @fixed
  ret i32 %x
}

; CHECK-LABEL: @not_constant(
; CHECK-NEXT: load i32, ptr @weak
; CHECK-NEXT: load i32, ptr @variable
define i32 @not_constant() {
  %x = load i32, ptr @weak
  %y = load i32, ptr @variable
  %s = add i32 %x, %y
  ret i32 %s
}

define internal void @callback() {
  store i32 2, ptr @static
  ret void
}

; CHECK-LABEL: @calls_back(
; CHECK: @external
; CHECK-NEXT: load i32, ptr @static
define i32 @calls_back() {
  store i32 1, ptr @static
  call void @external(ptr @callback)
  %x = load i32, ptr @static
  ret i32 %x
}

; CHECK: define weak void @hook(ptr %p) {
define weak void @hook(ptr %p) {
  ret void
}

; CHECK-LABEL: @calls_hook(
; CHECK: call void @hook
; CHECK-NEXT: load i32, ptr %p
define i32 @calls_hook(ptr %p) {
  store i32 1, ptr %p
  call void @hook(ptr %p)
  %x = load i32, ptr %p
  ret i32 %x
}
