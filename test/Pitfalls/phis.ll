; A phi has one entry for each edge, and a block's phis are one parallel copy.
; RUN: %each-pass run %s

@g = global i32 0

define i32 @several_edges(i32 %k, i32 %a, i32 %b) noinline {
entry:
  switch i32 %k, label %other [ i32 0, label %join
                                i32 1, label %join
                                i32 2, label %hop
                                i32 3, label %hop ]
hop:
  br label %join
other:
  %x = mul i32 %a, %b
  store i32 %x, ptr @g
  br label %join
join:
  %p = phi i32 [ 10, %entry ], [ 10, %entry ], [ 20, %hop ], [ 30, %other ]
  %y = mul i32 %a, %b
  %r = add i32 %p, %y
  ret i32 %r
}

define i32 @several_hops(i32 %k) noinline {
entry:
  switch i32 %k, label %other [ i32 2, label %hop
                                i32 3, label %hop ]
hop:
  br label %join
other:
  store i32 %k, ptr @g
  br label %join
join:
  %p = phi i32 [ 20, %hop ], [ 30, %other ]
  ret i32 %p
}

define i32 @decided(i32 %a) noinline {
entry:
  switch i32 1, label %other [ i32 0, label %join
                               i32 1, label %join ]
other:
  br label %join
join:
  %p = phi i32 [ %a, %entry ], [ %a, %entry ], [ 0, %other ]
  ret i32 %p
}

define i32 @swap(i32 %n) noinline {
entry:
  br label %test
test:
  %a = phi i32 [ 1, %entry ], [ %b, %body ]
  %b = phi i32 [ 2, %entry ], [ %a, %body ]
  %i = phi i32 [ 0, %entry ], [ %next, %body ]
  %more = icmp slt i32 %i, %n
  br i1 %more, label %body, label %done
body:
  %next = add nsw i32 %i, 1
  br label %test
done:
  %high = mul i32 %a, 10
  %r = add i32 %high, %b
  ret i32 %r
}

define i32 @lost_copy(i32 %n) noinline {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %loop ]
  %next = add nsw i32 %i, 1
  %more = icmp slt i32 %next, %n
  br i1 %more, label %loop, label %done
done:
  ret i32 %i
}

; The back edge brings a constant, but %old is from the round before.
define i32 @two_rounds(i32 %n) noinline {
entry:
  br label %test
test:
  %new = phi i32 [ %n, %entry ], [ 0, %body ]
  %old = phi i32 [ 7, %entry ], [ %new, %body ]
  %more = icmp ne i32 %new, 0
  br i1 %more, label %body, label %done
body:
  store volatile i32 %old, ptr @g
  br label %test
done:
  ret i32 %old
}

declare void @abort()
define void @expect(i32 %got, i32 %want) noinline {
  %wrong = icmp ne i32 %got, %want
  br i1 %wrong, label %fail, label %fine
fail:
  call void @abort()
  unreachable
fine:
  ret void
}

define i32 @main() {
  %a = call i32 @several_edges(i32 1, i32 2, i32 3)
  call void @expect(i32 %a, i32 16)
  %b = call i32 @several_edges(i32 3, i32 2, i32 3)
  call void @expect(i32 %b, i32 26)
  %c = call i32 @decided(i32 4)
  call void @expect(i32 %c, i32 4)
  %d = call i32 @swap(i32 3)
  call void @expect(i32 %d, i32 21)
  %e = call i32 @lost_copy(i32 5)
  call void @expect(i32 %e, i32 4)
  %f = call i32 @two_rounds(i32 3)
  call void @expect(i32 %f, i32 3)
  %h = call i32 @several_hops(i32 3)
  call void @expect(i32 %h, i32 20)
  ret i32 0
}
