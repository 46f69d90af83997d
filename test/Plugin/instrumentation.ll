; opt's own options know our passes by their names.

; RUN: %opt -passes=gk-fold,gk-dce -print-after=gk-fold -disable-output %s 2>&1 \
; RUN:   | FileCheck %s --check-prefix=AFTER --implicit-check-not='IR Dump'
; AFTER: IR Dump After gk-fold on f
; AFTER: ret i32 %x
; AFTER: IR Dump After gk-fold on g

; RUN: %opt -passes='genkill<course>' -print-before=gk-cse -disable-output %s 2>&1 \
; RUN:   | FileCheck %s --check-prefix=INSIDE
; INSIDE: IR Dump Before gk-cse on f

; opt also checks that the text which it prints is a valid pipeline.
; DEFINE: %{print} = -print-pipeline-passes -disable-verify -disable-output %s
; RUN: %opt -passes='gk-cse,print<gk-liveness;json>,genkill<course>' %{print} \
; RUN:   | FileCheck %s --check-prefix=PIPELINE
; PIPELINE: gk-cse{{.*}},print<gk-liveness;json>,{{.*}}genkill<course>
; RUN: %opt -passes=genkill %{print} > %t
; RUN: %opt -passes='genkill<full>' %{print} | diff - %t
; RUN: FileCheck %s --check-prefix=FULL < %t
; FULL: genkill<full>

; RUN: %opt -passes='gk-cse,print<gk-cfg>' -time-passes -disable-output %s 2>&1 \
; RUN:   | FileCheck %s --check-prefix=TIME
; TIME: Pass execution timing report
; TIME-DAG: %) gk-cse
; TIME-DAG: %) gk-print

; Ours and LLVM's mix in any order, and a printer sees what came before it.
; RUN: %opt -passes='instsimplify,print<gk-cfg;out=->' -disable-output %s \
; RUN:   | FileCheck %s --check-prefix=MIXED
; MIXED: return x
; MIXED: return y

define i32 @f(i32 %x) {
  %sum = add i32 %x, 0
  ret i32 %sum
}

define i32 @g(i32 %y) {
  %product = mul i32 %y, 1
  ret i32 %product
}
