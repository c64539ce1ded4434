# Synthetic ground motions for the examples, which come without recorded ones.

# Accelerations at a step of dt, with a peak of 1: white noise through the Kanai-Tajimi filter of firm soil
# (15.6 rad/s, 60% damping), which rises for a second and fades over the last third.
proc syntheticMotion {seed duration dt} {
    set omega 15.6
    set zeta 0.6
    set u 0.0
    set v 0.0
    set values {}
    set peak 0.0
    expr {srand(7919*$seed)}
    for {set k 0} {$k*$dt <= $duration} {incr k} {
        set noise [expr {sqrt(-2.0*log(rand()))*cos(2.0*acos(-1.0)*rand())}]
        for {set part 0} {$part < 10} {incr part} {
            set a [expr {-2.0*$zeta*$omega*$v - $omega*$omega*$u}]
            set v [expr {$v + ($a - $noise)*$dt/10.0}]
            set u [expr {$u + $v*$dt/10.0}]
        }
        set t [expr {$k*$dt}]
        set value [expr {$a*min($t, 1.0, 3.0*(1.0 - $t/$duration))}]
        set peak [expr {max($peak, abs($value))}]
        lappend values $value
    }
    lmap value $values { expr {$value/$peak} }
}

# The pseudo-acceleration of an oscillator with 5% damping, in the units of the motion.
proc spectralAcceleration {values dt period} {
    set omega [expr {2.0*acos(-1.0)/$period}]
    set u 0.0
    set v 0.0
    set peak 0.0
    foreach from [lrange $values 0 end-1] to [lrange $values 1 end] {
        for {set part 0} {$part < 10} {incr part} {
            set ground [expr {$from + ($to - $from)*$part/10.0}]
            set v [expr {$v - ($ground + 0.1*$omega*$v + $omega*$omega*$u)*$dt/10.0}]
            set u [expr {$u + $v*$dt/10.0}]
            set peak [expr {max($peak, abs($u))}]
        }
    }
    expr {$omega*$omega*$peak}
}

# Rayleigh damping with one ratio in the first two modes of the model as it stands.
proc dampFirstModes {ratio} {
    lassign [lmap lambda [eigen 2] { expr {sqrt($lambda)} }] first second
    rayleigh [expr {2.0*$ratio*$first*$second/($first + $second)}] 0.0 [expr {2.0*$ratio/($first + $second)}] 0.0
}
