package lockstep.prover.search;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.term.App;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** A term prepared for the {@link LazyEvaluator}: each subterm has a slot in its call's frame. */
final class Code {
  private static final Code[] NO_ARGS = {};

  /** A function's body, whose first slots are its parameters. */
  record Body(Code root, int slots) {}

  final Term term;
  final Code[] args;
  final int slot;

  /** What an application applies; null for anything else. */
  final @Nullable Symbol symbol;

  /** The node of a value or a declared constant, which all frames share. */
  @Nullable Node shared;

  /** For a call of a defined function, its body once it has been needed. */
  @Nullable Body callee;

  private Code(Term term, Code[] args, int slot) {
    this.term = term;
    this.args = args;
    this.slot = slot;
    this.symbol = term instanceof App app && !term.isValue() ? app.symbol() : null;
  }

  static Body compile(List<Var> parameters, Term body) {
    Map<Term, Code> compiled = new LinkedHashMap<>();
    for (Var parameter : parameters) {
      compiled.put(parameter, new Code(parameter, NO_ARGS, compiled.size()));
    }
    Code root = compile(Terms.simplify(body), compiled);
    return new Body(root, compiled.size());
  }

  private static Code compile(Term term, Map<Term, Code> compiled) {
    Code code = compiled.get(term);
    if (code == null) {
      Code[] args = term.isValue() ? NO_ARGS : new Code[term.args().size()];
      for (int i = 0; i < args.length; i++) {
        args[i] = compile(term.arg(i), compiled);
      }
      code = new Code(term, args, compiled.size());
      compiled.put(term, code);
    }
    return code;
  }
}
