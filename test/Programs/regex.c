// Regular expressions: compiled to an automaton, which runs on sets of states.
#include "support.h"
#include <stdio.h>

enum kind { LETTER, ANY, FORK, ACCEPT };

struct state {
  enum kind kind;
  char letter;
  int next, other;
};

static struct state states[64];
static int state_count;

static int add_state(enum kind kind, char letter, int next, int other) {
  states[state_count] = (struct state){kind, letter, next, other};
  return state_count++;
}

// The pattern is read from its end, so each piece knows the state after it.
struct reader {
  const char *start, *at;
};

static int alternatives(struct reader *reader, int next);

static int atom(struct reader *reader, int next) {
  char c = *--reader->at;
  if (c != ')')
    return add_state(c == '.' ? ANY : LETTER, c, next, 0);
  int entry = alternatives(reader, next);
  reader->at--;
  return entry;
}

static int piece(struct reader *reader, int next) {
  char suffix = reader->at[-1];
  if (suffix != '*' && suffix != '+' && suffix != '?')
    return atom(reader, next);
  reader->at--;
  int fork = add_state(FORK, 0, 0, next);
  int body = atom(reader, suffix == '?' ? next : fork);
  states[fork].next = body;
  return suffix == '+' ? body : fork;
}

static int alternatives(struct reader *reader, int next) {
  int entry = next;
  while (reader->at > reader->start && reader->at[-1] != '(') {
    if (reader->at[-1] == '|') {
      reader->at--;
      return add_state(FORK, 0, entry, alternatives(reader, next));
    }
    entry = piece(reader, entry);
  }
  return entry;
}

static uint64_t reach(uint64_t set, int state) {
  if (set >> state & 1)
    return set;
  set |= UINT64_C(1) << state;
  if (states[state].kind == FORK)
    set = reach(reach(set, states[state].next), states[state].other);
  return set;
}

static int count_matches(int entry, const char *text) {
  int matches = 0;
  for (uint64_t active = reach(0, entry); *text; text++) {
    uint64_t following = reach(0, entry);
    for (int s = 0; active; s++, active >>= 1)
      if (active & 1 && (states[s].kind == ANY || (states[s].kind == LETTER &&
                                                   states[s].letter == *text)))
        following = reach(following, states[s].next);
    active = following;
    matches += active & 1;
  }
  return matches;
}

int main(void) {
  static const char *const patterns[] = {"gekill", " (da|ta)+ ", "f.*w.?l",
                                         "(ge|ki)*(in|ou)e?t?"};
  static char text[2500];
  random_text(text, sizeof text);
  for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++) {
    struct reader reader = {patterns[i], patterns[i]};
    while (*reader.at)
      reader.at++;
    state_count = 0;
    int entry = alternatives(&reader, add_state(ACCEPT, 0, 0, 0));
    printf("/%s/ ends at %d places\n", patterns[i], count_matches(entry, text));
  }
  return 0;
}
