bind jem_core mutant_choice u_mutant_choice (.number_o(mutant));
