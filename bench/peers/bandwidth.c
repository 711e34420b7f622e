/* Prints the memory bandwidth in bytes per second: the best of a plain read and of a = b + 3c, over arrays far larger
   than any cache. OMP_NUM_THREADS sets the threads. */
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

#define SIZE 20000000L

int main(void) {
  double *a = malloc(SIZE * 8), *b = malloc(SIZE * 8), *c = malloc(SIZE * 8), best = 0, sum = 0;
  if (!a || !b || !c) return 1;
#pragma omp parallel for
  for (long i = 0; i < SIZE; i++) a[i] = b[i] = c[i] = i;
  for (int round = 0; round < 30; round++) {
    double started = omp_get_wtime();
    if (round % 2) {
#pragma omp parallel for
      for (long i = 0; i < SIZE; i++) a[i] = b[i] + 3 * c[i];
    } else {
#pragma omp parallel for simd reduction(+ : sum)
      for (long i = 0; i < SIZE; i++) sum += a[i] + b[i] + c[i];
    }
    double rate = 24 * SIZE / (omp_get_wtime() - started);
    if (rate > best) best = rate;
  }
  printf("%g\n", best);
  return sum < 0;
}
