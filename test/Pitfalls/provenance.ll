; Equal addresses do not make two pointers interchangeable.
; RUN: %each-pass check %s

@a = global i32 0

; CHECK-LABEL: @compared(
; CHECK: store i32 1, ptr %p
define void @compared(ptr %p) {
  %same = icmp eq ptr %p, getelementptr (i32, ptr @a, i64 1)
  br i1 %same, label %then, label %done
then:
  store i32 1, ptr %p
  br label %done
done:
  ret void
}

; CHECK-LABEL: @through_integer(
; CHECK: [[Q:%.+]] = inttoptr
; CHECK: ret ptr [[Q]]
define ptr @through_integer(ptr %p) {
  %n = ptrtoint ptr %p to i64
  %q = inttoptr i64 %n to ptr
  ret ptr %q
}
