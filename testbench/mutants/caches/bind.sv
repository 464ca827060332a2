bind jem_system mutant_choice u_mutant_choice (.number_o(mutant));
