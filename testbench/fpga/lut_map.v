// A Yosys techmap: a LUT becomes one shift of its table, which simulates faster than the tree of
// multiplexers in Yosys's own model.
module LUT4 #(
    parameter [15:0] INIT = 0
) (
    input A, B, C, D,
    output Z
);
  \$lut #(.WIDTH(4), .LUT(INIT)) _TECHMAP_REPLACE_ (.A({D, C, B, A}), .Y(Z));
endmodule
