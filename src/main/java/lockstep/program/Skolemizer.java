package lockstep.program;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Reach;
import lockstep.program.evidence.Restatement;
import lockstep.program.evidence.Use;
import lockstep.program.evidence.Witnesses;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Definition;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Schema;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.TheoryOp;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Replaces existential quantifiers by fresh constants, and each use of a {@code define-predicate}
 * by the formula for its polarity. A model of the result is a model of the assertions. Universal
 * quantifiers stay, and a term with nothing to replace is untouched.
 */
public final class Skolemizer {
  private final Budget budget;
  private final Set<Function> macros = new LinkedHashSet<>();
  private final Map<Term, Boolean> polar = new LinkedHashMap<>();
  private final Map<Term, Term> asserted = new LinkedHashMap<>();
  private final Map<Term, Term> denied = new LinkedHashMap<>();
  private final Witnesses witnesses = new Witnesses();
  private final List<Use> unfoldings = new ArrayList<>();
  private final List<Term> given;
  private final List<Term> flat;
  private final List<Term> assertions;

  /** The assertions in which a quantifier was opened or a definition was unfolded. */
  private final Set<Term> opened = new LinkedHashSet<>();

  private int steps;

  /** The assertions may have flattened quantifiers. */
  public Skolemizer(List<Term> given, Signature signature, Budget budget) {
    this.budget = budget;
    this.given = given;
    for (Function function : signature.functions()) {
      Equation equation = function.equation();
      if (equation != null
          && !signature.isRecursive(function)
          && (function.definition() instanceof Definition.Dual || isPolar(equation.body()))) {
        macros.add(function);
      }
    }
    boolean plain = macros.isEmpty() && !signature.hasQuantifier();
    this.flat = plain ? given : new ArrayList<>();
    this.assertions = plain ? given : new ArrayList<>();
    for (Term assertion : plain ? List.<Term>of() : given) {
      int before = steps;
      asserted.clear();
      denied.clear();
      Term result = signed(true, Schema.flatten(assertion));
      flat.add(result);
      assertions.add(isPolar(result) ? restore(result) : result);
      if (steps > before) {
        opened.add(assertion);
      }
    }
  }

  public static Skolemizer of(List<Term> assertions, Budget budget) {
    return new Skolemizer(assertions, Signature.of(assertions), budget);
  }

  /** The results. With nothing to replace, the very list that was given. */
  public List<Term> assertions() {
    return assertions;
  }

  /** The same, with the given quantifiers that stay flattened. */
  public List<Term> flat() {
    return flat;
  }

  public Witnesses witnesses() {
    return witnesses;
  }

  /** The equations of the definitions that have been inlined. */
  public Evidence unfoldings() {
    return Evidence.all(unfoldings);
  }

  /** Evidence about the given assertions, from evidence about the results. */
  public Evidence restate(Evidence evidence) {
    if (assertions == given) {
      return evidence;
    }
    Map<Term, Term> sources = new LinkedHashMap<>();
    for (int i = 0; i < given.size(); i++) {
      sources.putIfAbsent(assertions.get(i), given.get(i));
    }
    Evidence choices = witnesses.choices().and(unfoldings()).map(witnesses.resolver());
    Restatement.Sources origins =
        assumption -> {
          Term source = Objects.requireNonNull(sources.get(assumption.assertion()));
          return opened.contains(source)
              ? new Use.Assume(source, true).and(choices)
              : new Use.Assume(source, assumption.exact() && source == assumption.assertion());
        };
    return new Restatement(origins, witnesses.resolver()).apply(evidence);
  }

  /** The model, with the constants' values for the witnesses too. */
  public Model restate(Model model, Budget limit) {
    return witnesses.isEmpty() ? model : model.with(witnesses.table(model, limit));
  }

  /**
   * The simplified term with a quantifier for each flattened one. A denied {@code exists} becomes a
   * {@code forall}.
   */
  public static Term restore(Term flattened) {
    return new Rewriter() {
      @Override
      protected Term rewrite(Term term) {
        Schema schema = Schema.of(term);
        if (schema == null) {
          return term.isValue() ? term : descend(term);
        }
        List<Term> args = apply(term.args());
        Term formula =
            args.equals(schema.parameters())
                ? Terms.simplify(schema.quantifier())
                : Substitution.of(schema.parameters(), args).apply(schema.quantifier());
        return formula instanceof Quantifier some && !some.universal()
            ? Terms.not(
                Quantifier.of(true, some.variables(), Terms.not(some.body()), some.triggers()))
            : formula;
      }
    }.apply(flattened);
  }

  /** Whether the treatment of the term depends on its polarity. */
  private boolean isPolar(Term term) {
    Boolean known = polar.get(term);
    if (known == null) {
      known = term instanceof Quantifier || Schema.of(term) != null || isMacro(term);
      for (Term arg : term.args()) {
        known = known || isPolar(arg);
      }
      polar.put(term, known);
    }
    return known;
  }

  private boolean isMacro(Term term) {
    return term instanceof App app
        && app.symbol() instanceof Function function
        && macros.contains(function);
  }

  /** A formula that implies the given one has this truth value, and is satisfiable if that is. */
  private Term signed(boolean sign, Term formula) {
    if (!isPolar(formula)) {
      return Terms.signed(sign, formula);
    }
    Map<Term, Term> results = sign ? asserted : denied;
    Term result = results.get(formula);
    if (result == null) {
      budget.check();
      result = expand(sign, Terms.simplify(formula));
      results.put(formula, result);
    }
    return result;
  }

  private Term expand(boolean sign, Term formula) {
    Schema schema = Schema.of(formula);
    if (schema != null) {
      boolean universal = schema.quantifier().universal() == sign;
      Term restored = universal ? restore(formula) : formula;
      if (universal && !restored.isValue()) {
        return Terms.signed(sign, formula);
      }
      steps++;
      if (universal) {
        // Its body is a truth value, at the witnesses too.
        unfoldings.add(new Use.Unfold((App) formula));
        return Terms.signed(sign, restored);
      }
      return signed(sign, witnesses.open((App) formula));
    }
    if (formula.is(Op.NOT)) {
      return signed(!sign, formula.arg(0));
    }
    if (formula.is(Op.AND) || formula.is(Op.OR)) {
      List<Term> parts = new ArrayList<>();
      formula.args().forEach(part -> parts.add(signed(sign, part)));
      return formula.is(Op.AND) == sign ? Terms.and(parts) : Terms.or(parts);
    }
    if (isMacro(formula)) {
      Term body = inline(formula);
      return !sign
              && ((Function) ((App) formula).symbol()).definition() instanceof Definition.Dual dual
          ? signed(true, Reach.body(dual.fails(), formula.args()))
          : signed(sign, body);
    }
    Term inner = firstPolarPart(formula);
    if (inner == null) {
      return Terms.signed(sign, formula);
    }
    if (inner.sort() != Sort.BOOL) {
      return signed(sign, Substitution.of(inner, inline(inner)).apply(formula));
    }
    return Terms.or(given(inner, true, sign, formula), given(inner, false, sign, formula));
  }

  private Term given(Term inner, boolean value, boolean sign, Term formula) {
    return Terms.and(
        signed(value, inner),
        signed(sign, Substitution.of(inner, BoolLit.of(value)).apply(formula)));
  }

  /** An outermost proper part that is a quantifier or a macro, outside all lambdas. */
  private @Nullable Term firstPolarPart(Term term) {
    for (Term arg : term.args()) {
      Term part =
          !isPolar(arg) || TheoryOp.LAMBDA.heads(arg)
              ? null
              : Schema.of(arg) != null || isMacro(arg) ? arg : firstPolarPart(arg);
      if (part != null) {
        return part;
      }
    }
    return null;
  }

  private Term inline(Term call) {
    steps++;
    unfoldings.add(new Use.Unfold((App) call));
    return Reach.body((App) call);
  }
}
