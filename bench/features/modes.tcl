# Many modes of a frame. Arguments: storeys, modes.
lassign $argv storeys modes
source _frame.tcl
eigen $modes
modalProperties -file modes.out
