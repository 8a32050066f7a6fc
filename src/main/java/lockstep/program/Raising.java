package lockstep.program;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.program.evidence.Along;
import lockstep.program.evidence.Claim;
import lockstep.program.evidence.Notes;
import lockstep.program.evidence.Reach;
import lockstep.program.evidence.Translation;
import lockstep.program.evidence.Use;
import lockstep.program.evidence.Workshop;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Element;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** Carries evidence about a {@link Goal} back to the user's sorts and functions. */
final class Raising extends Translation {
  private final Lowering lowering;
  private final UserTerms terms;
  private final Meanings meanings;
  private final Map<Claim, Claim> axioms;
  private final Workshop workshop;
  private final Reach reach = new Reach();
  private final Map<Function, List<Use>> raised = new LinkedHashMap<>();

  private final Along signs =
      new Along("sign-") {
        @Override
        protected @Nullable Term statement(App call) {
          return terms.counts.contains(call.symbol()) ? Terms.le(IntLit.ZERO, call) : null;
        }
      };

  /** Each lowered axiom comes with the claim that it was lowered from. */
  Raising(Lowering lowering, Meanings meanings, Map<Claim, Claim> axioms, Workshop workshop) {
    this.lowering = lowering;
    this.terms = new UserTerms(lowering, workshop);
    this.meanings = meanings;
    this.axioms = axioms;
    this.workshop = workshop;
  }

  @Override
  protected List<Var> variables(Claim claim) {
    return terms.variables(claim);
  }

  @Override
  protected Term term(Term term, Sort sort) {
    return terms.term(term, sort);
  }

  @Override
  protected Term statement(Claim claim) {
    List<Term> bounds = new ArrayList<>();
    for (Var variable : claim.variables()) {
      bounds.add(
          terms.variable(variable).sort() == Sort.INT ? Terms.domain(variable) : BoolLit.TRUE);
    }
    return term(Terms.implies(Terms.and(bounds), claim.formula()), Sort.BOOL);
  }

  @Override
  protected void translate(Use.Apply use, Notes notes) {
    Claim axiom = axioms.get(use.claim());
    if (axiom == null) {
      super.translate(use, notes);
    } else {
      Use.Apply instance = at(axiom, use);
      notes.add(instance);
      explain(instance.formula(), List.of(), notes);
    }
  }

  @Override
  protected void translate(Use use, Notes notes) {
    if (use instanceof Use.Unfold unfold) {
      App call = (App) terms.natural(unfold.call());
      notes.add(new Use.Unfold(call));
      if (lowering.origin((Function) unfold.call().symbol()) instanceof Function own) {
        explain(Reach.body(call), meanings.group(own), notes);
      }
    } else {
      notes.add(use);
      if (use instanceof Use.Assume assume) {
        explain(assume.assertion(), List.of(), notes);
      }
    }
  }

  /**
   * Adds why the calls in one of the user's terms, but those of a group, mean what lowering has put
   * for them.
   */
  private void explain(Term term, List<Function> group, Notes notes) {
    for (Term part : !meanings.isEmpty() ? reach.of(List.of(term)) : Set.<Term>of()) {
      if (part instanceof App call
          && call.symbol() instanceof Function function
          && function.equation() != null
          && !group.contains(function)) {
        List<Use> meaning = raised.get(function);
        if (meaning == null) {
          Notes own = new Notes(workshop);
          write(meanings.evidence(function), own);
          meaning = own.uses();
          raised.put(function, meaning);
        }
        Substitution arguments = Substitution.of(Calls.equation(call).parameters(), call.args());
        meaning.forEach(use -> notes.add(use.map(arguments::apply)));
      }
    }
  }

  /** Adds what the lowered sorts have said of each term. */
  @Override
  protected void complete(Term formula, Notes notes) {
    if (!lowering.scalars.encodesAny() && terms.counts.isEmpty() && meanings.isEmpty()) {
      return;
    }
    List<Term> facts = Reach.facts(notes.uses());
    facts.add(formula);
    Set<Term> reached = reach.of(facts);
    boolean nonLinear = reached.stream().anyMatch(Raising::isProduct);
    for (Term term : reached) {
      if (DatatypeShape.isPeano(term.sort()) && !term.is(Op.ITE)) {
        workshop.numerals((Datatype) term.sort()).tie(term).write(notes);
      } else if (term instanceof Element) {
        notes.add(new Use.Unfold((App) UserTerms.number(term)));
      } else if (nonLinear && term.is(Op.EQ) && DatatypeShape.isPeano(term.arg(0).sort())) {
        // The solver turns to congruence only after it has solved the arithmetic, which here it may
        // never.
        workshop.numerals((Datatype) term.arg(0).sort()).compare(term).write(notes);
      } else if (isProduct(term)) {
        workshop.substitution(term.args(), terms.arithmetic.apply(term.args())).write(notes);
      }
    }
    if (!terms.counts.isEmpty()) {
      signs.about(reached).write(notes);
    }
  }

  private static boolean isProduct(Term term) {
    return term.is(Op.MUL) && !(term.arg(0) instanceof IntLit);
  }
}
