/* Stands in for a vendor's library: it forwards dsbgvx to the real LAPACK, but only once it has been set up as that vendor asks. */
#include <dlfcn.h>
#include <stddef.h>

#if defined(MKL)
static int interface = -1, threading = -1;
int MKL_Set_Interface_Layer(int code) { return interface = code; }
int MKL_Set_Threading_Layer(int code) { return threading = code; }
#define READY (interface == 0 && threading == 1)
#elif defined(OPENBLAS)
static int threads;
void openblas_set_num_threads(int count) { threads = count; }
#define READY (threads == 1)
#elif defined(BROKEN)
#define READY 0
#else
#define READY 1
#endif

#define FIVE(p) void *p##0, void *p##1, void *p##2, void *p##3, void *p##4
#define PASS(p) p##0, p##1, p##2, p##3, p##4
#define PARAMETERS FIVE(a), FIVE(b), FIVE(c), FIVE(d), FIVE(e), size_t job, size_t range, size_t triangle

void dsbgvx_(PARAMETERS)
{
    void (*real)(PARAMETERS) = dlsym(dlopen("libopenblas.so.0", RTLD_NOW | RTLD_DEEPBIND), "dsbgvx_");
    if (READY && job == 1 && range == 1 && triangle == 1)
        real(PASS(a), PASS(b), PASS(c), PASS(d), PASS(e), job, range, triangle);
}
