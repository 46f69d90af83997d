; A call that may not return, or a loop that may not end, comes before the
; division on every path, so the division stays behind it.
; RUN: %each-pass check %s

@g = global i32 0
declare void @may_exit() nounwind

; CHECK-LABEL: @call_in_loop(
; CHECK-NOT: sdiv
; CHECK: call void @may_exit
define i32 @call_in_loop(i32 %a, i32 %b, i32 %n) {
entry:
  br label %loop
loop:
  %s = phi i32 [ 0, %entry ], [ %t, %loop ]
  call void @may_exit()
  %q = sdiv i32 %a, %b
  %t = add i32 %s, %q
  %more = icmp slt i32 %t, %n
  br i1 %more, label %loop, label %done
done:
  ret i32 %t
}

; CHECK-LABEL: @call_after_join(
; CHECK: sdiv
; CHECK-NOT: sdiv
; CHECK: call void @may_exit
; CHECK: sdiv
define i32 @call_after_join(i32 %a, i32 %b, i1 %c) {
  br i1 %c, label %then, label %join
then:
  %x = sdiv i32 %a, %b
  store i32 %x, ptr @g
  br label %join
join:
  call void @may_exit()
  %y = sdiv i32 %a, %b
  ret i32 %y
}

; CHECK-LABEL: @wait_after_join(
; CHECK: sdiv
; CHECK-NOT: sdiv
; CHECK: load atomic
; CHECK: sdiv
define i32 @wait_after_join(i32 %a, i32 %b, i1 %c, ptr %flag) {
  br i1 %c, label %then, label %wait
then:
  %x = sdiv i32 %a, %b
  store i32 %x, ptr @g
  br label %wait
wait:
  %go = load atomic i8, ptr %flag monotonic, align 1
  %stop = icmp ne i8 %go, 0
  br i1 %stop, label %done, label %wait
done:
  %y = sdiv i32 %a, %b
  ret i32 %y
}

; CHECK-LABEL: @inner_wait(
; CHECK-NOT: sdiv
; CHECK: load atomic
define void @inner_wait(i32 %a, i32 %b, ptr %flag) {
entry:
  br label %outer
outer:
  store volatile i32 0, ptr @g
  br label %wait
wait:
  %go = load atomic i8, ptr %flag monotonic, align 1
  %stop = icmp ne i8 %go, 0
  br i1 %stop, label %divide, label %wait
divide:
  %q = sdiv i32 %a, %b
  store i32 %q, ptr @g
  br label %outer
}

; CHECK-LABEL: @no_exit(
; CHECK-NOT: sdiv
; CHECK: br i1
define void @no_exit(i32 %a, i32 %b, i1 %c) {
entry:
  br label %loop
loop:
  br i1 %c, label %divide, label %latch
divide:
  %q = sdiv i32 %a, %b
  store i32 %q, ptr @g
  br label %latch
latch:
  br label %loop
}

; The loop may be left before the division.
; CHECK-LABEL: @zero_trips(
; CHECK-NOT: sdiv
; CHECK: br i1
define i32 @zero_trips(i32 %a, i32 %b, i32 %n) {
entry:
  br label %test
test:
  %s = phi i32 [ 0, %entry ], [ %t, %body ]
  %stop = icmp sge i32 %s, %n
  br i1 %stop, label %done, label %body
body:
  %q = sdiv i32 %a, %b
  %t = add i32 %s, %q
  br label %test
done:
  ret i32 %s
}

; INT_MIN / -1 traps too.
; CHECK-LABEL: @minus_one(
; CHECK-NOT: sdiv
; CHECK: br i1
define void @minus_one(i32 %a, i1 %c) {
entry:
  br label %loop
loop:
  br i1 %c, label %divide, label %loop
divide:
  %q = sdiv i32 %a, -1
  store volatile i32 %q, ptr @g
  br label %loop
}

; A weak variable may not be there, so reading it can trap too.
; CHECK-LABEL: @weak_variable(
; CHECK: load volatile
; CHECK: load i32, ptr @maybe
@maybe = extern_weak global i32
define i32 @weak_variable(i1 %c, ptr %ready) {
entry:
  %x = alloca i32
  br i1 %c, label %early, label %wait
early:
  %first = load i32, ptr @maybe
  %a = add i32 %first, 1
  store i32 %a, ptr %x
  br label %wait
wait:
  %go = load volatile i1, ptr %ready
  br i1 %go, label %done, label %wait
done:
  %second = load i32, ptr @maybe
  %b = add i32 %second, 1
  ret i32 %b
}
