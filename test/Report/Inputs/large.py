"""usage: large.py blocks|calls|targets N: a function with N of those."""

import sys

kind, count = sys.argv[1], int(sys.argv[2])
for i in range(count):
    print(f"@g{i} = global i32 0")
print("declare void @other()")
print("define void @f(i32 %x, i1 %c) {")
print("%p = alloca ptr\nbr label %b0")
for i in range(count):
    print(f"b{i}:")
    if kind == "calls":
        print(f"store i32 0, ptr @g{i}\ncall void @other()")
    elif kind == "targets":
        print(f"%p{i} = load ptr, ptr %p")
        print(f"%q{i} = select i1 %c, ptr %p{i}, ptr @g{i}")
        print(f"store ptr %q{i}, ptr %p")
    else:
        print(f"%v{i} = add i32 %x, {i}\nstore i32 %v{i}, ptr @g{i}")
    print(f"br i1 %c, label %b{i}, label %b{i + 1}")
print(f"b{count}:\nret void\n}}")
