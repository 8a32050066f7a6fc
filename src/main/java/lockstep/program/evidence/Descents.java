package lockstep.program.evidence;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import lockstep.program.termination.Ranking;
import lockstep.program.termination.SizeBounds;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Schema;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.proof.Lemma;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The termination analysis of one group as claims. For a member: that the arcs hold at its calls.
 * For any function: the bounds on its result that the analysis has used.
 */
final class Descents extends Along {
  private final Ranking ranking;
  private final @Nullable SizeBounds bounds;
  private final Reach reach = new Reach();
  private final Along signs;

  Descents(Ranking ranking) {
    super("bound-");
    this.ranking = ranking;
    SizeBounds used = ranking.bounds();
    this.bounds = used;
    this.signs =
        new Along("sign-") {
          @Override
          protected @Nullable Term statement(App call) {
            return used != null && used.isSize(call) ? Terms.le(IntLit.ZERO, call) : null;
          }
        };
  }

  Use.Apply at(App member) {
    return Objects.requireNonNull(at((Term) member));
  }

  @Override
  protected @Nullable Term statement(App call) {
    Function function = (Function) call.symbol();
    Term bounded = bounds == null ? null : bounds.known(call);
    if (!ranking.group().contains(function)) {
      return bounded == BoolLit.TRUE ? null : bounded;
    }
    List<Term> parts = new ArrayList<>(List.of(bounded == null ? BoolLit.TRUE : bounded));
    List<Term> before = ranking.measures(function);
    ranking
        .calls(function)
        .forEach(
            (site, arcs) -> {
              List<Term> after = ranking.measures((App) Schema.flatten(site.call()));
              Term descent = Terms.implies(site.condition(), Rehearsal.holds(arcs, before, after));
              // A call under a quantifier descends for each value of its variables.
              Set<Var> local = Subterms.variables(descent);
              local.removeAll(Subterms.variables(List.of(call, site.equation().body())));
              parts.add(Quantifier.forall(List.copyOf(local), descent));
            });
    return Terms.and(parts);
  }

  @Override
  protected String prefix(Function function) {
    App call = App.of(function, Objects.requireNonNull(function.equation()).parameters());
    return bounds == null || bounds.known(call) == null ? Lemma.DESCENT : super.prefix(function);
  }

  @Override
  protected Ranking ranking(Function function, Workshop workshop) {
    return ranking.group().contains(function) ? ranking : workshop.ranking(function);
  }

  @Override
  protected boolean needsDescent(Ranking other) {
    return other != ranking && super.needsDescent(other);
  }

  @Override
  protected void support(App call, Notes notes) {
    boolean member = ranking.group().contains((Function) call.symbol());
    Term statement = Objects.requireNonNull(statement(call));
    if (Subterms.any(statement, Quantifier.class::isInstance)) {
      notes.add(Use.Whole.QUANTIFIERS);
    }
    if (bounds == null) {
      return;
    }
    Set<Function> own = ranking((Function) call.symbol(), notes.workshop()).group();
    Set<Term> level = reach.of(List.of(statement));
    for (int depth = 0; member && depth < SizeBounds.UNFOLDINGS; depth++) {
      List<Term> bodies = new ArrayList<>();
      for (App inner : calls(level, own)) {
        notes.add(new Use.Unfold(inner));
        bodies.add(Reach.body(inner));
      }
      level = reach.of(bodies);
      about(calls(level, own)).write(notes);
    }
    about(calls(reach.of(List.of(statement)), own)).write(notes);
    List<Term> facts = Reach.facts(notes.uses());
    facts.add(statement);
    measure(reach.of(facts), bounds, notes);
  }

  /** The recursive calls of the program outside the group. */
  private List<App> calls(Set<Term> terms, Set<Function> group) {
    List<App> calls = new ArrayList<>();
    for (Term term : terms) {
      if (reach.isRecursive(term)
          && !group.contains((Function) ((App) term).symbol())
          && !(bounds != null && (bounds.isSize(term) || bounds.isMembership(term)))) {
        calls.add((App) term);
      }
    }
    return calls;
  }

  /** The analysis takes any value apart, and works out the sizes and members of its cases. */
  private void measure(Set<Term> terms, SizeBounds sizes, Notes notes) {
    Set<List<Object>> sought = new LinkedHashSet<>();
    List<App> memberships = new ArrayList<>();
    for (Term term : terms) {
      if (sizes.isMembership(term) && sought.add(List.of(((App) term).symbol(), term.arg(1)))) {
        memberships.add((App) term);
      }
    }
    for (Term term : terms) {
      App size = term.is(Op.ITE) ? null : sizes.size(term);
      if (size != null) {
        notes.add(new Use.Unfold(size));
        signs.about(Subterms.of(List.of(size, Reach.body(size)))).write(notes);
      }
      for (App membership : memberships) {
        if (membership.arg(0).sort() == term.sort() && !term.is(Op.ITE)) {
          notes.add(new Use.Unfold(App.of(membership.symbol(), term, membership.arg(1))));
        }
      }
    }
  }
}
