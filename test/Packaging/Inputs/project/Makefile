ASFLAGS = $(CFLAGS)

program: main.o area.o margin.o
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@
