// The externals behind channels, on borrowed arguments and tagged integers. The callers have checked ranges.

#ifndef PERCAML_RUNTIME_LIBRARY_CHANNEL_H
#define PERCAML_RUNTIME_LIBRARY_CHANNEL_H

#include "runtime/value.h"

PcValue pc_channel_standard(PcValue descriptor);
PcValue pc_channel_open_in(PcValue flags, PcValue permissions, PcValue path);
PcValue pc_channel_open_out(PcValue flags, PcValue permissions, PcValue path);
PcValue pc_channel_close(PcValue channel); // does not flush

PcValue pc_channel_write(PcValue channel, PcValue text, PcValue start, PcValue count);
PcValue pc_channel_write_byte(PcValue channel, PcValue byte);
PcValue pc_channel_flush(PcValue channel);
PcValue pc_channel_flush_all(PcValue unit); // ignores errors, and allocates nothing

PcValue pc_channel_read(PcValue channel, PcValue bytes, PcValue start, PcValue count);
PcValue pc_channel_read_byte(PcValue channel);
PcValue pc_channel_read_line(PcValue channel);

PcValue pc_channel_seek(PcValue channel, PcValue position);
PcValue pc_channel_position(PcValue channel);
PcValue pc_channel_length(PcValue channel);

PcValue pc_channel_set_buffered(PcValue channel, PcValue on);
PcValue pc_channel_is_buffered(PcValue channel);
PcValue pc_channel_is_terminal(PcValue channel);

#endif
