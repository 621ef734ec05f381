// The heap of --memory=constant-time, after Lam and Parreaux, "Being Lazy When It Counts". Every small block is a cell
// of one size, so any dead block can serve the next allocation. A block whose count reaches zero only joins the list of
// dead cells, and its children are dropped when an allocation takes it from there.

#ifndef PERCAML_RUNTIME_CELLS_H
#define PERCAML_RUNTIME_CELLS_H

#include "runtime/state.h"

// The header of a cell that is on a list.
typedef long long __attribute__((may_alias)) PcCellLink;

// Cells whose children have been dropped, each linked to the next through its header.
extern PcSlot pc_clean_cells;

// Gives a cell when there is no clean one: a dead one, or failing that a new one.
__attribute__((preserve_most)) PcValue pc_cells_recycle(void);

// As `pc_release` and `pc_drop_fields`, in constant time.
__attribute__((preserve_most)) void pc_cells_release(PcValue block);
__attribute__((preserve_most)) void pc_cells_drop_fields(PcValue block);

static inline PcValue pc_cells_take(void) {
  PcValue cell = pc_clean_cells;
  if (!cell) return pc_cells_recycle();
  pc_clean_cells = *(PcCellLink *)cell;
  return cell;
}

static inline void pc_cells_give(PcValue cell) {
  *(PcCellLink *)cell = pc_clean_cells;
  pc_clean_cells = cell;
}

static inline bool pc_is_cell_size(intptr_t words) { return PC_OPTIONS.cell_words && words <= PC_OPTIONS.cell_words; }

// Reads the program's layouts. Before anything is released.
void pc_cells_start(void);

// Under --stats and --check-heap: does ahead of an allocation the clearing that goes with it, counted and checked.
void pc_cells_make_room(intptr_t words);

// Clears deferred garbage in proportion to a block of this size, or all of it.
void pc_cells_clear_for(intptr_t words);
void pc_cells_clear_all(void);

#endif
