// Picks the mutant from the environment as a simulation starts, so that one build serves them all
// and has the ports of any other jem_core. Mutant 0 is the unchanged core.
module mutant_choice (
    output logic [15:0] number_o
);

  initial number_o = 16'($c32("std::atoi(std::getenv(\"JEMSIM_MUTANT\") ?: \"0\")"));

endmodule

bind jem_core mutant_choice u_mutant_choice (.number_o(mutant));

`verilator_config
lint_off -rule UNOPTFLAT
`verilog
