/* report.html: one page that needs no other file. */
#ifndef COSIM_CAMPAIGNS_PAUSES_HTML_H
#define COSIM_CAMPAIGNS_PAUSES_HTML_H

#include "measurement.h"

/* `results` is the whole of pauses.json. `baseline` may be NULL. */
void print_pauses_html(FILE *page, const json_t *results, const measurement *cases,
                       const json_t *baseline);

#endif
