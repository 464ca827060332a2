/* The report's charts, which gnuplot draws as SVG. No text of the user's reaches gnuplot. */
#ifndef COSIM_CAMPAIGNS_PAUSES_PLOTS_H
#define COSIM_CAMPAIGNS_PAUSES_PLOTS_H

#include "measurement.h"

/* Warns if gnuplot is missing. */
bool can_plot(void);

/* Each prints an <svg> element. `folder` is for working files. The cases are those of one program,
 * which share their axes so that they can be compared by eye. All but the utilization
 * need a pause to show. */
void plot_summary(FILE *page, const char *folder, const measurement *cases, size_t count);
void plot_utilization(FILE *page, const char *folder, const measurement *cases, size_t count);
void plot_histogram(FILE *page, const char *folder, const measurement *cases, size_t count,
                    size_t index);
void plot_timeline(FILE *page, const char *folder, const measurement *cases, size_t index);

#endif
