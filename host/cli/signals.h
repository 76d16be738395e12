/* The signals that ask the program to stop. */
#ifndef HOST_SIGNALS_H
#define HOST_SIGNALS_H

#include <stdbool.h>

void catch_signals(void);
/* Whether Ctrl-C has been pressed, or SIGTERM or SIGHUP has come. */
bool interrupted(void);

#endif
