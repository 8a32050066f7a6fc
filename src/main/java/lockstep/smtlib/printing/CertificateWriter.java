package lockstep.smtlib.printing;

import java.util.List;
import lockstep.term.Cardinalities;
import lockstep.term.Term;
import lockstep.term.proof.Obligation;

/**
 * Writes obligations as plain SMT-LIB in which every {@code check-sat} is {@code unsat}. Checks are
 * separated by {@code reset}, which unlike {@code push} needs no option in any solver, and lets a
 * solver use its strongest procedure.
 */
public final class CertificateWriter {
  private CertificateWriter() {}

  public static String write(List<Obligation> obligations) {
    StringBuilder out =
        new StringBuilder(
            "; A Lockstep certificate. It is confirmed if every check-sat is unsat.\n");
    String reset = "";
    for (Obligation obligation : obligations) {
      // A title may hold the user's symbols, and so line breaks.
      out.append("\n; ").append(obligation.title().replaceAll("[^ -~]", " ")).append('\n');
      out.append(reset).append("(set-logic ALL)\n");
      Printer printer = Printer.safe();
      List<Term> formulas = Cardinalities.closure(obligation.formulas());
      out.append(printer.declare(formulas));
      for (Term formula : formulas) {
        out.append("(assert ").append(printer.term(formula)).append(")\n");
      }
      out.append("(check-sat)\n");
      reset = "(reset)\n";
    }
    return out.toString();
  }
}
