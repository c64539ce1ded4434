/** Types of OpenSees that we lack, and whose names are near those of other models. To offer these would mislead. */
const LOOK_ALIKES = `AxialSpHD Concrete02IS Concrete03 ConcreteCM ConcreteD ConcreteL01 ConcreteZ01 Elastic2 HystereticSM
  KikuchiAikenHDR ModIMKPeakOriented02 ModIMKPinching02 OOHysteretic PySimple2 PySimple3 QzSimple2 Steel03 SteelDRC SteelMP
  SteelZ01 TzSimple2 CapPlasticity PressureDependMultiYield UVCplanestress ASDShellT3 CorotTruss2 Joint3D SSPBrickUP
  SSPQuadUP SSPbrickUP SSPquadUP ShellMITC9 bbarBrickUP bbarQuadUP dispBeamColumnInt forceBeamColumnCSBDI quadUP
  zeroLengthND ElasticBD NDFiber UCFiber LinearInt`;

/** The end of the message for a type that we lack, if it is no misspelling. */
export function absence(type: string): string | undefined {
  return LOOK_ALIKES.split(/\s+/).includes(type) ? '; it is a model of OpenSees that tsees lacks' : undefined;
}
