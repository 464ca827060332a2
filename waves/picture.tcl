# Saves GTKWave's window as a PNG. The name comes from the environment, so that it is never Tcl.
for {set pass 0} {$pass < 20} {incr pass} {
    gtkwave::nop
    after 20
}
gtkwave::/File/Grab_To_File $env(JEMSIM_PICTURE)
gtkwave::/File/Quit
