; Floats compare by bits, so few identities hold, and strictfp is left alone.
; RUN: %each-pass check %s

declare void @use(...)

; CHECK-LABEL: @identities(
; CHECK-NEXT: fadd double %x, 0.0
; CHECK-NEXT: fmul double %x, 0.0
; CHECK-NEXT: fsub double %x, %x
; CHECK-NEXT: fcmp oeq double %x, %x
; CHECK-NEXT: fdiv double %x, 3.0
; CHECK-NEXT: fadd double %x, 1.0
; CHECK-NEXT: fadd double %{{.+}}, 1.0
define void @identities(double %x) {
  %a = fadd double %x, 0.0
  %b = fmul double %x, 0.0
  %c = fsub double %x, %x
  %d = fcmp oeq double %x, %x
  %e = fdiv double %x, 3.0
  %f = fadd double %x, 1.0
  %g = fadd double %f, 1.0
  call void (...) @use(double %a, double %b, double %c, i1 %d, double %e, double %g)
  ret void
}

; CHECK-LABEL: @two_zeros(
; CHECK: -0.0
; CHECK: ret double %
define double @two_zeros(i1 %c) {
  %z = alloca double
  store double 0.0, ptr %z
  br i1 %c, label %then, label %join
then:
  store double -0.0, ptr %z
  br label %join
join:
  %r = load double, ptr %z
  ret double %r
}

; CHECK-LABEL: @strict(
; CHECK-COUNT-2: call double @llvm.experimental.constrained.fdiv
; CHECK: call double @pow
define void @strict(double %x) strictfp {
  %a = call double @llvm.experimental.constrained.fdiv.f64(double 1.0, double 3.0, metadata !"round.dynamic", metadata !"fpexcept.strict") strictfp
  %b = call double @llvm.experimental.constrained.fdiv.f64(double 1.0, double 3.0, metadata !"round.dynamic", metadata !"fpexcept.strict") strictfp
  %c = call double @pow(double %x, double 2.0) strictfp
  call void (...) @use(double %a, double %b, double %c) strictfp
  ret void
}
declare double @pow(double, double)
