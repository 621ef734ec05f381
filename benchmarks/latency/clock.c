// A clock fine enough to time one step, which both compilers can call as an untagged external.

#include <stdint.h>
#include <time.h>

intptr_t nanoseconds(intptr_t unit);
intptr_t nanoseconds(intptr_t unit) {
  (void)unit;
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000000000 + now.tv_nsec;
}
