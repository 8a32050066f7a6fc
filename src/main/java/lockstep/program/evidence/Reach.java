package lockstep.program.evidence;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.term.App;
import lockstep.term.Datatype;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Schema;
import lockstep.term.Selector;
import lockstep.term.Signature;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Substitution;

/** The terms that the kernel's SMT solver will see, once it has expanded the plain definitions. */
public final class Reach {
  private final Map<Function, Boolean> recursive = new LinkedHashMap<>();

  /** The body for the call. Its quantifiers are those of the definition, flattened. */
  public static Term body(App call) {
    return body(Objects.requireNonNull(((Function) call.symbol()).equation()), call.args());
  }

  public static Term body(Equation equation, List<? extends Term> args) {
    return Substitution.of(equation.parameters(), args).apply(Schema.flatten(equation.body()));
  }

  /** Whether the term calls a function whose definition is recursive. */
  public boolean isRecursive(Term term) {
    if (!(term instanceof App app && app.symbol() instanceof Function function)
        || function.equation() == null) {
      return false;
    }
    if (!recursive.containsKey(function)) {
      Signature signature = Signature.of(List.of(App.of(function)));
      for (Function reached : signature.functions()) {
        recursive.put(reached, signature.isRecursive(reached));
      }
    }
    return recursive.getOrDefault(function, false);
  }

  /**
   * The subterms of the terms, and of the bodies of their plain calls. Quantifiers are not entered.
   */
  public Set<Term> of(Collection<? extends Term> terms) {
    Set<Term> reached = new LinkedHashSet<>();
    for (Term term : terms) {
      collect(term, reached);
    }
    return reached;
  }

  private void collect(Term term, Set<Term> reached) {
    if (term instanceof Quantifier || !reached.add(term)) {
      return;
    }
    for (Term arg : term.args()) {
      collect(arg, reached);
    }
    if (term instanceof App call
        && call.symbol() instanceof Function function
        && function.equation() != null
        && !isRecursive(call)) {
      collect(body(call), reached);
    }
  }

  /** The terms of the facts that the uses name. */
  public static List<Term> facts(List<Use> uses) {
    List<Term> facts = new ArrayList<>();
    for (Use use : uses) {
      if (use instanceof Use.Unfold unfold) {
        App call = unfold.call();
        facts.add(
            App.of(Op.EQ, call, ((Function) call.symbol()).equation() == null ? call : body(call)));
      } else if (use instanceof Use.Apply apply) {
        facts.add(apply.formula());
      } else if (use instanceof Use.Assume assume) {
        facts.add(assume.assertion());
      } else if (use instanceof Use.Measure measure) {
        facts.addAll(measure.measures());
      }
    }
    return facts;
  }

  /**
   * The sizes of the wholes between a deep field and its root, which tie its size to the root's.
   */
  public static Set<App> sizesBetween(Collection<? extends Term> terms) {
    Set<App> sizes = new LinkedHashSet<>();
    for (Term term : Subterms.of(terms)) {
      if (Datatype.isSize(term)) {
        for (Term part = term.arg(0);
            part instanceof App field && field.symbol() instanceof Selector;
            part = field.arg(0)) {
          if (!(field.arg(0) instanceof Var)) {
            sizes.add(Datatype.size(field.arg(0)));
          }
        }
      }
    }
    return sizes;
  }
}
