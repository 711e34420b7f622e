/*
 * CHOLMOD on the five-point Laplacian of a square grid: cholmod SIDE REPEATS.
 * Prints, as JSON, the best wall time of ordering and factoring, and the entries of that factor.
 */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include <cholmod.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

/* The upper triangle, by columns. */
static cholmod_sparse *laplacian(int side, cholmod_common *common) {
  int size = side * side;
  cholmod_sparse *matrix = cholmod_allocate_sparse(size, size, 3 * size, 1, 1, 1, CHOLMOD_REAL, common);
  if (!matrix) return NULL;
  int *start = matrix->p, *index = matrix->i, next = 0;
  double *values = matrix->x;
  for (int j = 0; j < size; j++) {
    if (j >= side) index[next] = j - side, values[next++] = -1;
    if (j % side > 0) index[next] = j - 1, values[next++] = -1;
    index[next] = j, values[next++] = 4;
    start[j + 1] = next;
  }
  return matrix;
}

int main(int count, char **arguments) {
  if (count != 3) {
    fprintf(stderr, "Usage: %s SIDE REPEATS\n", arguments[0]);
    return 2;
  }
  cholmod_common common;
  cholmod_start(&common);
  cholmod_sparse *matrix = laplacian(atoi(arguments[1]), &common);
  /* Its fastest setting on this matrix: METIS gives less fill, but takes longer than the whole factorization. */
  common.nmethods = 1;
  common.method[0].ordering = CHOLMOD_AMD;

  double best = 0;
  for (int repeat = 0; repeat < atoi(arguments[2]); repeat++) {
    double began = now();
    cholmod_factor *factor = cholmod_analyze(matrix, &common);
    if (!factor || !cholmod_factorize(matrix, factor, &common) || common.status != CHOLMOD_OK) {
      fprintf(stderr, "CHOLMOD failed with status %d.\n", common.status);
      return 1;
    }
    double seconds = now() - began;
    if (repeat == 0 || seconds < best) best = seconds;
    cholmod_free_factor(&factor, &common);
  }
  printf("{ \"seconds\": %.6f, \"fill\": %.0f }\n", best, common.lnz);
  cholmod_free_sparse(&matrix, &common);
  cholmod_finish(&common);
  return 0;
}
