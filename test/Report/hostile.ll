; Names and literals stay text, in every format and for every printer.

; RUN: %python %S/Inputs/formats.py %genkill %s | FileCheck %s
; REQUIRES: dot

; CHECK:      text: call </script>\x1B[31m\xFF("\"<b>&amp;{|}\\N]]>\377\n")
; CHECK-NEXT: json: call </script>\x1B[31m\xFF("\"<b>&amp;{|}\\N]]>\377\n")
; CHECK-NEXT: svg: call </script>\x1B[31m\xFF("\"<b>&amp;{|}\\N]]>\377\n")
; CHECK-NEXT: text: return é"<|{\G\x0A
; CHECK-NEXT: json: return é"<|{\G\x0A
; CHECK-NEXT: svg: return é"<|{\G\x0A

@literal = private constant [20 x i8] c"\22<b>&amp;{|}\5CN]]>\FF\0A\00"

declare void @"</script>\1B[31m\FF"(ptr)

define i32 @"f\22];}\C3<!--"(i32 %"a&b\5C", ptr %"p>") {
entry:
  %"\C3\A9\22<|{\5CG\0A" = alloca i32
  br label %loop
loop:
  %sum = add i32 %"a&b\5C", 1
  store i32 %sum, ptr %"\C3\A9\22<|{\5CG\0A"
  call void @"</script>\1B[31m\FF"(ptr @literal)
  %more = load i1, ptr %"p>"
  br i1 %more, label %loop, label %done
done:
  %result = load i32, ptr %"\C3\A9\22<|{\5CG\0A"
  ret i32 %result
}
