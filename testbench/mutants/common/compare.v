// Stands in for each point at which Yosys has joined the mutant to the original. Both go on from
// the original's value, which is sound since the proof fails if the mutant's is ever another.
(* techmap_celltype = "$equiv" *)
module compare (
    input A,
    input B,
    output Y
);

  wire in_reset;
  (* differs *) wire differs;

  \$initstate first_cycle (.Y(in_reset));

  assign differs = !in_reset && A != B;
  assign Y = A;

endmodule
