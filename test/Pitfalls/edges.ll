; Some edges cannot be split and some blocks cannot go. opt verifies the result.
; RUN: %each-pass check %s

@g = global i32 0
@label = global ptr blockaddress(@address_taken, %unused)
declare void @may_throw()
declare i32 @personality(...)
declare i32 @next(i32) nounwind willreturn memory(none)

; a + b is partially redundant, and invariant, in a loop that only an indirect
; jump enters.
; CHECK-LABEL: @indirect(
; CHECK: indirectbr ptr %to, [label %then, label %loop]
define i32 @indirect(ptr %to, i32 %a, i32 %b, ptr %labels) {
entry:
  store volatile ptr blockaddress(@indirect, %then), ptr %labels
  store volatile ptr blockaddress(@indirect, %loop), ptr %labels
  indirectbr ptr %to, [label %then, label %loop]
then:
  %x = add i32 %a, %b
  store i32 %x, ptr @g
  br label %loop
loop:
  %s = phi i32 [ 1, %entry ], [ 2, %then ], [ %t, %loop ]
  %y = add i32 %a, %b
  %t = mul i32 %s, %y
  %more = icmp slt i32 %t, 100
  br i1 %more, label %loop, label %done
done:
  ret i32 %t
}

; CHECK-LABEL: @asm_goto(
; CHECK: callbr
; CHECK-NEXT: to label %then [label %join]
define i32 @asm_goto(i32 %a, i32 %b) {
  callbr void asm "", "!i"() to label %then [label %join]
then:
  %x = add i32 %a, %b
  store i32 %x, ptr @g
  br label %join
join:
  %y = add i32 %a, %b
  ret i32 %y
}

; CHECK-LABEL: @landing_pad(
; CHECK-COUNT-2: unwind label %pad
define i32 @landing_pad(i32 %a, i32 %b) personality ptr @personality {
  invoke void @may_throw() to label %again unwind label %pad
again:
  %x = add i32 %a, %b
  store i32 %x, ptr @g
  invoke void @may_throw() to label %done unwind label %pad
pad:
  %e = landingpad { ptr, i32 } cleanup
  %y = add i32 %a, %b
  ret i32 %y
done:
  ret i32 0
}

; CHECK-LABEL: @address_taken(
; CHECK: unused:
define void @address_taken() {
  ret void
unused:
  store i32 1, ptr @g
  ret void
}

; CHECK-LABEL: @must_tail(
; CHECK: [[R:%.+]] = musttail call
; CHECK-NEXT: ret i32 [[R]]
define i32 @must_tail(i32 %a) {
  %x = call i32 @next(i32 %a)
  store i32 %x, ptr @g
  %y = musttail call i32 @next(i32 %a)
  ret i32 %y
}
