package lockstep.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Coding;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Definition;
import lockstep.term.Element;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Values;
import lockstep.term.Var;

/** What is known without a proof: of sizes, of codes, and of the elements that a model has. */
final class Builtins {
  private Builtins() {}

  /** Facts about the terms of expanded formulas that have no bound variable. */
  static Set<Term> facts(Set<Term> formulas, Theory theory) {
    Set<Term> facts = new LinkedHashSet<>();
    Set<Term> parts = Subterms.of(formulas);
    Set<Term> bound = new LinkedHashSet<>();
    for (Term term : parts) {
      if (term instanceof Quantifier quantifier) {
        bound.addAll(quantifier.variables());
      }
    }
    for (Term term : parts) {
      boolean finite =
          theory.complete != null
              && term.sort() instanceof Sort.Opaque sort
              && sort.theory() == null
              && !theory.infinite.contains(sort);
      if (bound.contains(term) || !Collections.disjoint(bound, term.args())) {
        if (finite && term instanceof Var variable) {
          facts.add(Quantifier.forall(List.of(variable), isElement(variable, theory)));
        }
        bound.add(term);
        continue;
      }
      Definition definition =
          term instanceof App app && app.symbol() instanceof Function function
              ? function.definition()
              : null;
      if (definition == Definition.Builtin.SIZE) {
        size(term.arg(0), facts);
      } else if (definition == Definition.Builtin.CODE) {
        facts.add(App.of(Op.EQ, App.of(Coding.of(term.arg(0).sort()).decode(), term), term.arg(0)));
        if (term.arg(0) instanceof Element element) {
          facts.add(App.of(Op.EQ, term, IntLit.of(element.index())));
        }
      }
      if (finite) {
        facts.add(isElement(term, theory));
      }
    }
    return facts;
  }

  private static void size(Term whole, Set<Term> facts) {
    facts.add(App.of(Op.LE, IntLit.ZERO, Datatype.size(whole)));
    for (Constructor constructor : ((Datatype) whole.sort()).constructors()) {
      List<Term> summands =
          new ArrayList<>(List.of(IntLit.of(Math.min(1, constructor.selectors().size()))));
      for (Selector field : constructor.selectors()) {
        if (field.sort() instanceof Datatype) {
          summands.add(Datatype.size(App.of(field, whole)));
          facts.add(App.of(Op.LE, IntLit.ZERO, summands.get(summands.size() - 1)));
        }
      }
      Term sum = summands.size() == 1 ? summands.get(0) : App.of(Op.ADD, summands);
      facts.add(
          App.of(
              Op.IMPLIES,
              App.of(constructor.tester(), whole),
              App.of(Op.EQ, Datatype.size(whole), sum)));
    }
  }

  /** In a model, a declared sort has its first element and those that the model mentions. */
  private static Term isElement(Term term, Theory theory) {
    List<Term> cases =
        new ArrayList<>(List.of(BoolLit.FALSE, App.of(Op.EQ, term, Values.first(term.sort()))));
    for (Element element : theory.elements) {
      if (element.sort() == term.sort()) {
        cases.add(App.of(Op.EQ, term, element));
      }
    }
    return App.of(Op.OR, cases);
  }
}
