/* Reporting an error on the terminal. */
#ifndef HOST_COMPLAIN_H
#define HOST_COMPLAIN_H

#include "console/console.h"

/* Prints the error as one line on standard error. Returns `result`, or STATUS_INTERRUPTED after
 * Ctrl-C, which is then the error reported. */
status complain(status result, dck_error *error);

#endif
