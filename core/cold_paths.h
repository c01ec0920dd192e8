/* Included before the C that mypyc generates. It tells the compiler that raising an error and freeing
   an object are rare, so that each bounds check falls through and small methods are inlined. */
#if defined(__GNUC__)
struct _object;
__attribute__((cold)) void PyErr_SetNone(struct _object *);
__attribute__((cold)) void _Py_Dealloc(struct _object *);
__attribute__((cold)) void CPy_AddTraceback(const char *, const char *, int, struct _object *);
/* A check and one load, which the compiler would otherwise call. */
static inline __attribute__((always_inline)) __INT64_TYPE__ CPyBytes_ReadI64LE(struct _object *, __INT64_TYPE__);
#endif
