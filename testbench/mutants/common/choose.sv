// Picks the mutant from the environment as a simulation starts, so that one build serves them all
// and has the ports of any other. Mutant 0 is the unchanged design.
module mutant_choice (
    output logic [15:0] number_o
);

  initial number_o = 16'($c32("std::atoi(std::getenv(\"JEMSIM_MUTANT\") ?: \"0\")"));

endmodule

`verilator_config
lint_off -rule UNOPTFLAT
`verilog
