; Volatile accesses keep their number and order. Atomics, fences and calls that
; may synchronise are barriers.
; RUN: %each-pass check %s

@g = global i32 0
@flag = global i32 0
declare void @unlock(ptr) nounwind willreturn memory(argmem: readwrite)

; CHECK-LABEL: @volatile(
; CHECK: store volatile i32 1, ptr %x
; CHECK-NEXT: store volatile i32 1, ptr %x
; CHECK-NEXT: load volatile i32, ptr %x
; CHECK-NEXT: load volatile i32, ptr %p
; CHECK-NEXT: load volatile i32, ptr %p
define void @volatile(ptr %p) {
  %x = alloca i32
  store volatile i32 1, ptr %x
  store volatile i32 1, ptr %x
  %a = load volatile i32, ptr %x
  %b = load volatile i32, ptr %p
  %c = load volatile i32, ptr %p
  ret void
}

; CHECK-LABEL: @poll(
; CHECK: loop:
; CHECK-NEXT: load volatile
define void @poll() {
entry:
  br label %loop
loop:
  %v = load volatile i32, ptr @flag
  %wait = icmp eq i32 %v, 0
  br i1 %wait, label %loop, label %done
done:
  ret void
}

; CHECK-LABEL: @acquire(
; CHECK: load atomic
; CHECK-NEXT: load i32, ptr @g
define i32 @acquire() {
  store i32 1, ptr @g
  %f = load atomic i32, ptr @flag acquire, align 4
  %x = load i32, ptr @g
  ret i32 %x
}

; CHECK-LABEL: @release(
; CHECK-NEXT: store i32 1, ptr @g
define void @release() {
  store i32 1, ptr @g
  store atomic i32 1, ptr @flag release, align 4
  store i32 2, ptr @g
  ret void
}

; CHECK-LABEL: @fence(
; CHECK: fence
; CHECK-NEXT: load i32, ptr %p
define i32 @fence(ptr %p) {
  %x = load i32, ptr %p
  fence seq_cst
  %y = load i32, ptr %p
  %d = sub i32 %y, %x
  ret i32 %d
}

; CHECK-LABEL: @lock(
; CHECK: store i32 1, ptr @g
; CHECK-NEXT: @unlock
; CHECK-NEXT: load i32, ptr @g
define i32 @lock() {
  store i32 1, ptr @g
  call void @unlock(ptr @flag)
  %x = load i32, ptr @g
  store i32 2, ptr @g
  ret i32 %x
}
