; A mistake gives one line, with the cause and the valid choices.

; DEFINE: %{fails} = not %opt -disable-output %s
; DEFINE: %{says} = 2> %t && count 1 < %t && FileCheck %s < %t --check-prefix

; RUN: %{fails} -passes=gk-cs %{says} PASS
; RUN: %{fails} -passes='function(instsimplify,gk-cs)' %{says} PASS
; PASS: error: unknown pass 'gk-cs'; valid passes: {{.*}}gk-cse, {{.*}}genkill<course>

; RUN: %{fails} -passes='print<gk-live>' %{says} PRINTER
; PRINTER: error: unknown pass 'print<gk-live>'; valid passes: {{.*}}print<gk-liveness>

; RUN: %{fails} -passes='genkill<fast>' %{says} PIPELINE
; PIPELINE: error: unknown pass 'genkill<fast>'; valid passes: genkill<course>, genkill<full>

; RUN: %{fails} -passes='print<gk-cfg;jsn>' %{says} OPTION
; OPTION: error: print<gk-cfg>: unknown option 'jsn'; valid options: json, dot,

; RUN: %{fails} -passes='print<gk-liveness;solver=best>' %{says} CHOICE
; CHOICE: error: print<gk-liveness>: {{.*}}'best'{{.*}}worklist, round-robin

; RUN: %{fails} -passes='print<gk-cfg;json;dot>' %{says} FORMATS
; FORMATS: error: print<gk-cfg>: 'json' and 'dot' are two formats; choose one

; RUN: %{fails} -passes='print<gk-cfg;function=g>' %{says} FUNCTION
; FUNCTION: error: no function 'g'; the program defines f

; RUN: %{fails} -passes='print<gk-cfg;out=%t.missing/x>' %{says} OUT
; OUT: error: cannot write '{{.*}}.missing/x': No such file or directory

define void @f() {
  ret void
}
