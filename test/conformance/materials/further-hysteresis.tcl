source _drive.tcl

drive bilin02 0.005 $growing {
    uniaxialMaterial Bilin02 1 1.6e6 0.03 0.018 9100.0 -7300.0 0.9 1.4 1.1 1.8 1 1 1 1 \
        0.031 0.019 0.11 0.07 0.3 0.2 0.4 0.4 0.85 0.7
} stress
drive modPinching 0.005 $growing {
    uniaxialMaterial ModIMKPinching 1 1.6e6 0.03 0.018 9100.0 -7300.0 0.4 0.3 0.5 0.9 1.4 1.1 1.8 1 1 1 1 \
        0.031 0.019 0.11 0.07 0.3 0.2 0.4 0.4 0.85 0.7 4.0
}
drive imkPinching 0.005 $collapse {
    uniaxialMaterial IMKPinching 1 7.5e5 0.033 0.1 0.4 4300.0 1.2 0.3 0.021 0.08 0.4 3200.0 1.08 0.15 \
        0.7 1.2 0.8 1.5 1.1 0.9 1.0 1.2 0.85 0.7 0.4 0.55
}
drive saws 0.2 $growing {
    uniaxialMaterial SAWS 1 16.0 2.5 2.2 28.0 0.05 -0.05 1.1 0.03 0.8 1.1
} stress
# Inner loops, whose elastic lines cross the pinched line below a reloading line, or return to where they left one.
drive sawsInner 0.1 {7.1 -6.3 6.9 5.3 6.1 5.7 6.7 -5.9 -4.5 -5.3 -4.9 -6.2} {
    uniaxialMaterial SAWS 1 16.0 2.5 2.2 128.0 0.05 -0.05 1.1 0.03 0.8 1.1
} stress
# A reloading line that is steeper than the elastic one, which must keep to itself until it is back where it left.
drive sawsSteep 0.001 {-37.3 39.3 -32.6 -17.4 -31.9 -20.0} {
    uniaxialMaterial SAWS 1 1.8 0.27 0.59 28.6 0.058 -0.05 1.0 0.02 0.6 1.1
} stress
drive bwbn 0.2 $reversed {
    uniaxialMaterial BWBN 1 0.05 10.0 1.5 0.2 0.8 1.0 0.1 0.7 0.05 0.2 0.002 0.5 1.0e-12 100
} stress
drive smooth 0.1 $reversed {
    uniaxialMaterial HystereticSmooth 1 100.0 5.0 4.0 0.5
}
drive asym 0.1 $reversed {
    uniaxialMaterial HystereticAsym 1 100.0 5.0 8.0 0.5 0.3 0.2 -alpha
}
drive concrete06 0.001 $compressive {
    uniaxialMaterial Concrete06 1 -5.0 -0.002 2.5 1.2 0.32 0.3 0.00008 0.6 0.08
}
