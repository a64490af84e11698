/* segsim render */
#include "sim/cli/console.h"
#include "sim/cli/verbs.h"

int render_main(Options *options) {
    (void)options;
    return console_error(&(Error){"render is not written yet"});
}
