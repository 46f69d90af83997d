// Bodies under gravity, with vectors passed and returned by value.
#include <math.h>
#include <stdio.h>

typedef struct {
  double x, y, z;
} vector;

typedef struct {
  vector position, velocity;
  double mass;
} body;

enum { BODIES = 6 };

static vector add(vector a, vector b) {
  return (vector){a.x + b.x, a.y + b.y, a.z + b.z};
}

static vector scale(vector a, double k) {
  return (vector){a.x * k, a.y * k, a.z * k};
}

static double dot(vector a, vector b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static vector between(const body *from, const body *to) {
  return add(to->position, scale(from->position, -1));
}

static double energy(const body *bodies) {
  double total = 0;
  for (int i = 0; i < BODIES; i++) {
    total += bodies[i].mass * dot(bodies[i].velocity, bodies[i].velocity) / 2;
    for (int j = 0; j < i; j++) {
      vector d = between(&bodies[i], &bodies[j]);
      total -= bodies[i].mass * bodies[j].mass / sqrt(dot(d, d));
    }
  }
  return total;
}

static void advance(body *bodies, double dt) {
  for (body *p = bodies; p < bodies + BODIES; p++)
    for (body *q = p + 1; q < bodies + BODIES; q++) {
      vector d = between(p, q);
      double squared = dot(d, d), pull = dt / (squared * sqrt(squared));
      p->velocity = add(p->velocity, scale(d, q->mass * pull));
      q->velocity = add(q->velocity, scale(d, -p->mass * pull));
    }
  for (int i = 0; i < BODIES; i++)
    bodies[i].position = add(bodies[i].position, scale(bodies[i].velocity, dt));
}

int main(void) {
  body bodies[BODIES] = {{.mass = 100}};
  for (int i = 1; i < BODIES; i++) {
    double radius = 3.0 * i, speed = sqrt(bodies[0].mass / radius);
    bodies[i] = (body){{radius * cos(i), radius * sin(i), 0.1 * i},
                       {-speed * sin(i), speed * cos(i), 0},
                       0.01 * i};
  }
  for (int step = 0; step <= 400; step++) {
    if (step % 100 == 0)
      printf("step %d: energy %.10f, x %.8f\n", step, energy(bodies),
             bodies[1].position.x);
    advance(bodies, 0.01);
  }
  return 0;
}
