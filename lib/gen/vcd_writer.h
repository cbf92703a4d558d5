/* Writes a plan as a VCD file (IEEE 1364-2005, clause 18), in picoseconds. */
#ifndef GEN_VCD_WRITER_H
#define GEN_VCD_WRITER_H

#include "gen/output.h"
#include "gen/plan.h"

int vcd_write(const plan *trace, output *out, const atomic_bool *cancelled, panelsim_error *error);

#endif
