package lockstep.program.evidence;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import lockstep.backend.Backends;
import lockstep.program.termination.CallSite;
import lockstep.program.termination.Ranking;
import lockstep.program.termination.Termination;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Datatype;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/**
 * What it takes to work evidence out. Those made {@link #within} one share what they find, so a
 * proof has each claim once.
 */
public final class Workshop {
  private final Backends backends;
  private final Termination termination;
  private final Budget budget;
  private final Map<Ranking, Descents> descents;
  private final Map<Datatype, Numerals> numerals;
  private final Map<Integer, Claim> congruences;

  public Workshop(Backends backends) {
    this.backends = backends;
    this.termination = new Termination();
    this.budget = Budget.none();
    this.descents = new ConcurrentHashMap<>();
    this.numerals = new ConcurrentHashMap<>();
    this.congruences = new ConcurrentHashMap<>();
  }

  private Workshop(Workshop shared, Budget budget) {
    this.backends = shared.backends;
    this.termination = shared.termination;
    this.budget = budget;
    this.descents = shared.descents;
    this.numerals = shared.numerals;
    this.congruences = shared.congruences;
  }

  public Workshop within(Budget limit) {
    return new Workshop(this, limit);
  }

  public Termination termination() {
    return termination;
  }

  public Backends backends() {
    return backends;
  }

  public Budget budget() {
    return budget;
  }

  public List<Use> uses(Evidence evidence) {
    Notes notes = new Notes(this);
    evidence.write(notes);
    return notes.uses();
  }

  /** See {@link Termination#ranking}. */
  public Ranking ranking(Function function) {
    return termination.ranking(function, budget);
  }

  /** That the arcs of its function's ranking hold at the calls which this one makes. */
  public Use.Apply descent(App call) {
    Ranking ranking = ranking((Function) call.symbol());
    return descents.computeIfAbsent(ranking, Descents::new).at(call);
  }

  /** The same, or just a mention of the sizes where the arcs are plain to see. */
  public Evidence measured(App call) {
    Ranking ranking = ranking((Function) call.symbol());
    if (ranking.bounds() != null) {
      return descent(call);
    }
    List<Term> measures = ranking.measures(call);
    Substitution at =
        Substitution.of(
            Objects.requireNonNull(((Function) call.symbol()).equation()).parameters(),
            call.args());
    for (CallSite site : ranking.calls((Function) call.symbol()).keySet()) {
      measures.addAll(at.apply(ranking.measures(site.call())));
    }
    measures.addAll(Reach.sizesBetween(measures));
    return Evidence.all(
        measures.stream()
            .filter(Datatype::isSize)
            .map(size -> new Use.Unfold((App) size))
            .toList());
  }

  /** The numerals of a Peano datatype. */
  public Numerals numerals(Datatype sort) {
    return numerals.computeIfAbsent(sort, Numerals::new);
  }

  /**
   * That two products are equal if their factors are. The SMT solver multiplies products out at
   * once, but is slow to substitute in them.
   */
  public Evidence substitution(List<Term> factors, List<Term> others) {
    if (factors.equals(others)) {
      return Evidence.NONE;
    }
    List<Term> both = new ArrayList<>(factors);
    both.addAll(others);
    return congruences.computeIfAbsent(factors.size(), Workshop::congruence).at(both);
  }

  private static Claim congruence(int count) {
    List<Var> variables = new ArrayList<>();
    for (int i = 0; i < 2 * count; i++) {
      variables.add(new Var(i < count ? "x" : "y", Sort.INT));
    }
    List<Var> left = variables.subList(0, count);
    List<Var> right = variables.subList(count, 2 * count);
    return new Claim(
        "equal-factors",
        variables,
        App.of(
            Op.IMPLIES,
            Terms.eq(left, right),
            App.of(Op.EQ, App.of(Op.MUL, left), App.of(Op.MUL, right))));
  }
}
