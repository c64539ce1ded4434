# Reliability from 27 pushover results that exist already: no model is run.
# The table is Table 3 of a published study of a two-storey concrete frame to the Moroccan code RPS 2000: the roof
# displacement in mm for three levels each of the strength of the core and of the cover (MPa) and the steel's E (GPa).
#
# The paper gives no frame to rebuild, and its probabilities are only in figures. We assume:
#   the variables are independent;
#   E has the mean and deviation that the table's levels imply, 206.84 and 10.34, where the text says 200 and 10.
# The design points lie outside the table, which tsees warns of: the results depend on the quadratic holding there.

set table [file join [file dirname [info script]] pushover-table.csv]

foreach type {normal lognormal gamma} {
    wipeReliability
    randomVariable 1 $type -mean 37.92 -stdv 5.69 -name core
    randomVariable 2 $type -mean 27.0 -stdv 4.05 -name cover
    randomVariable 3 $type -mean 206.84 -stdv 10.34 -name E

    # The limit is 0.4% of the height of 6000 mm.
    set entry [dict get [runResponseSurfaceAnalysis pushover-$type.out -table $table -capacity 24.0 -method sampling] 1]
    dict with entry {
        puts [format "%-10s FORM beta = %.4f, pf = %.5f; sampling pf = %.5f; R squared = %.7f" $type $betaFORM $pfFORM $pf $rSquared]
    }
}
