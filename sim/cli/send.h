/* segsim send */
#ifndef SIM_CLI_SEND_H
#define SIM_CLI_SEND_H

#include "sim/options/options.h"

int send_main(Options *options);

#endif
