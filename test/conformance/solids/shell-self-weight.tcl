# A shell under its own weight, with a softened bending modulus.
source _common.tcl

set cells [shellPatch]
section ElasticMembranePlateSection 1 3.0e7 0.2 0.12 2.4 0.5
foreach {element nodes} $cells { element ShellMITC4 $element {*}$nodes 1 }
pattern Plain 1 Linear { eleLoad -ele 1 2 3 4 -type -selfWeight 1.0 0.0 9.81 }
applyLoads 1
reportMotion3d nodes [nodeDisp 3] [nodeDisp 9]
