// -g never changes the code, though it puts metadata on every loop.
// RUN: %emit-ir %s | %opt -passes='genkill,strip' | llc -O2 -o %t.plain.s
// RUN: %emit-ir %s -g | %opt -passes='genkill,strip' | llc -O2 -o %t.debug.s
// RUN: diff %t.plain.s %t.debug.s
// RUN: %emit-ir %s | %opt -passes=genkill -S | grep ' br ' | count 6
// RUN: %emit-ir %s -g | %opt -passes=genkill -S | grep ' br ' | count 6

int ask(int), x, y;

void f(void) {
  for (;;) {
    if (ask(1))
      x++;
    else if (ask(2))
      break;
    else
      y++;
  }
}
