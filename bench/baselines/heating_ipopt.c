/* examples/heating.moo with hand-written derivatives, solved by Ipopt.
 * Usage: heating_ipopt N λ1 λ2 λ3. Prints JSON: the three objectives and the seconds of one solve. */
#include <IpStdCInterface.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static int N;
static double dt, w[3], *outside, *price; /* x holds T[0..N) and then u[0..N) */

static void objectives(const double *x, double *f) {
  f[0] = f[1] = f[2] = 0;
  for (int k = 0; k < N; k++) {
    f[0] += (x[k] - 23) * (x[k] - 23) / (4.0 * N);
    f[1] += dt * price[k] * x[N + k] / 4;
    f[2] += 8 * (x[N + k] - 2) * (x[N + k] - 2) / N;
  }
}

static Bool value(Index n, Number *x, Bool fresh, Number *out, UserDataPtr _) {
  double f[3];
  objectives(x, f);
  *out = w[0] * f[0] + w[1] * f[1] + w[2] * f[2];
  return TRUE;
}

static Bool gradient(Index n, Number *x, Bool fresh, Number *out, UserDataPtr _) {
  for (int k = 0; k < N; k++) {
    out[k] = w[0] * (x[k] - 23) / (2.0 * N);
    out[N + k] = w[1] * dt * price[k] / 4 + w[2] * 16 * (x[N + k] - 2) / N;
  }
  return TRUE;
}

static Bool steps(Index n, Number *x, Bool fresh, Index m, Number *out, UserDataPtr _) {
  for (int k = 0; k < N; k++) {
    double gap = x[k] - outside[k];
    out[k] = x[k] - (k ? x[k - 1] : 19) - dt * (0.8 * x[N + k] - 0.1 * gap - 0.002 * gap * gap);
  }
  return TRUE;
}

static Bool jacobian(Index n, Number *x, Bool fresh, Index m, Index count,
                     Index *row, Index *col, Number *out, UserDataPtr _) {
  for (int k = 0, e = 0; k < N; k++)
    for (int part = 0; part < (k ? 3 : 2); part++, e++) {
      if (out) out[e] = part == 0 ? 1 + dt * (0.1 + 0.004 * (x[k] - outside[k])) : part == 1 ? -0.8 * dt : -1;
      else row[e] = k, col[e] = part == 0 ? k : part == 1 ? N + k : k - 1;
    }
  return TRUE;
}

static Bool hessian(Index n, Number *x, Bool fresh, Number s, Index m, Number *z, Bool fresh_z, Index count,
                    Index *row, Index *col, Number *out, UserDataPtr _) {
  for (int k = 0; k < n; k++) {
    if (out) out[k] = k < N ? s * w[0] / (2.0 * N) + z[k] * dt * 0.004 : s * w[2] * 16 / N;
    else row[k] = col[k] = k;
  }
  return TRUE;
}

int main(int argc, char **argv) {
  if (argc != 5) return fputs("usage: heating_ipopt N λ1 λ2 λ3\n", stderr), 2;
  N = atoi(argv[1]), dt = 24.0 / N;
  for (int i = 0; i < 3; i++) w[i] = atof(argv[2 + i]);
  double *x = calloc(2 * N, 8), *lo = calloc(2 * N, 8), *hi = calloc(2 * N, 8), *zero = calloc(N, 8), f[3];
  outside = calloc(N, 8), price = calloc(N, 8);
  for (int k = 0; k < N; k++) {
    outside[k] = 5 - 5 * cos(2 * M_PI * (k + 1) / N), price[k] = 1 + 0.5 * sin(2 * M_PI * (k + 1) / N);
    x[k] = 19, lo[k] = -2e19, hi[k] = 2e19, x[N + k] = 2, hi[N + k] = 4;
  }
  IpoptProblem p = CreateIpoptProblem(2 * N, lo, hi, N, zero, zero, 3 * N - 1, 2 * N, 0,
                                      value, steps, gradient, jacobian, hessian);
  AddIpoptIntOption(p, "print_level", 0), AddIpoptStrOption(p, "sb", "yes"), AddIpoptNumOption(p, "tol", 1e-10);
  struct timespec from, to;
  clock_gettime(CLOCK_MONOTONIC, &from);
  int status = IpoptSolve(p, x, NULL, NULL, NULL, NULL, NULL, NULL);
  clock_gettime(CLOCK_MONOTONIC, &to);
  objectives(x, f);
  double seconds = to.tv_sec - from.tv_sec + (to.tv_nsec - from.tv_nsec) * 1e-9;
  printf("{\"f\": [%.12g, %.12g, %.12g], \"seconds\": %.6f}\n", f[0], f[1], f[2], seconds);
  return status != Solve_Succeeded;
}
