; An access through null may be a real one, so what follows it still counts.
; RUN: %each-pass check %s

@x = global i32 0
@p = global ptr null

; CHECK-LABEL: @in_segment(
; CHECK-NOT: ret i32 1
define i32 @in_segment() {
  %q = load ptr, ptr addrspace(256) null
  store i32 1, ptr @x
  store i32 2, ptr %q
  %result = load i32, ptr @x
  ret i32 %result
}

; CHECK-LABEL: @valid(
; CHECK-NOT: ret i32 1
define i32 @valid() null_pointer_is_valid {
  %q = load ptr, ptr null
  store i32 1, ptr @x
  store i32 2, ptr %q
  %result = load i32, ptr @x
  ret i32 %result
}

; CHECK-LABEL: @volatile(
; CHECK-NOT: ret i32 1
define i32 @volatile() {
  store ptr @x, ptr @p
  store volatile i32 5, ptr null
  store i32 1, ptr @x
  %q = load ptr, ptr @p
  store i32 2, ptr %q
  %result = load i32, ptr @x
  ret i32 %result
}
