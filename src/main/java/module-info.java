/** Lockstep, a solver for properties of lists and trees that need induction. */
// The Eclipse libraries have no descriptors, so they can only be required as automatic modules.
@SuppressWarnings("requires-automatic")
module lockstep {
  exports lockstep.api;

  requires transitive org.jspecify;
  // Only the layout uses Guava, but an automatic module cannot ask for it.
  requires com.google.common;
  requires java.management;
  requires org.apache.commons.csv;
  requires org.eclipse.elk.alg.layered;
  requires org.eclipse.elk.core;
  requires org.eclipse.elk.graph;
  requires org.eclipse.emf.common;
  requires org.eclipse.emf.ecore;
  requires tools.aqua.turnkey.z3;

  uses lockstep.term.Calculator;

  provides lockstep.term.Calculator with
      lockstep.backend.Z3Calculator;
}
