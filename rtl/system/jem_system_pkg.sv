// Constants and types of the system around the core. docs/reference/system.md is the specification.
// Nothing in this folder uses jem_pkg, so that any core with jem_core's ports fits inside.
package jem_system_pkg;

  localparam int BUFFER_WORDS = 128;

  localparam logic [3:0] LOAD = 4'b0000;
  localparam logic [3:0] WHOLE_WORD = 4'b1111;

  // The devices take the top 2 KiB of the address space. These are word numbers within it.
  localparam logic [8:0] IO_STDOUT = 9'd0;
  localparam logic [8:0] IO_STDERR = 9'd1;
  localparam logic [8:0] IO_MTIME = 9'd4;
  localparam logic [8:0] IO_MTIMEH = 9'd5;
  localparam logic [8:0] IO_MTIMECMP = 9'd6;
  localparam logic [8:0] IO_MTIMECMPH = 9'd7;

  // Wishbone's cycle types.
  localparam logic [2:0] CTI_CLASSIC = 3'b000;
  localparam logic [2:0] CTI_INCREMENTING = 3'b010;
  localparam logic [2:0] CTI_END_OF_BURST = 3'b111;

  // What jem_system_control is doing.
  typedef enum logic [3:0] {
    CLEAR,  // empties the caches after reset
    IDLE,  // the word buffer may answer
    LOOKUP,  // the data cache answers, or misses
    SNOOP,  // the data cache says whether it has the instruction cache's missing line dirty
    WRITE_BACK,
    TURN,  // the bus rests between a write-back and its fill
    FILL,
    DEVICE,  // the timer answers, or the access goes on to one of the next two
    SEND,  // the UART sends
    OUTSIDE,  // a device on Wishbone is asked
    ANSWER  // and its answer goes to the core
  } state_e;

endpackage
