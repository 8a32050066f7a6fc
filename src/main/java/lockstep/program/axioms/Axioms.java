package lockstep.program.axioms;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.program.evidence.Claim;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Reach;
import lockstep.program.evidence.Restatement;
import lockstep.program.evidence.Use;
import lockstep.program.termination.Termination;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Quantifier;
import lockstep.term.Signature;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.proof.Lemma;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Assertions in which axioms have become definitions. Cases that agree wherever they overlap, and
 * whose recursion ends, fix a function on their guards; elsewhere it is a new uninterpreted one. So
 * the new assertions have a model exactly if the old ones do.
 */
public final class Axioms {
  private final Map<Function, List<Var>> parameters = new LinkedHashMap<>();
  private final Map<Function, Function> remainders = new LinkedHashMap<>();

  /** For each function that axioms define, the drafts not yet ruled out. The first is in use. */
  private final Map<Function, Deque<Draft>> drafts = new LinkedHashMap<>();

  /** The new assertions, and the axioms of the old ones, with why they hold. */
  private final Map<Term, Evidence> assertions = new LinkedHashMap<>();

  private final Map<Axiom, Evidence> sources = new LinkedHashMap<>();
  private final Reinterpretation meanings;

  /** Recognises definitions among assertions. */
  public Axioms(List<Term> given, Termination termination, Budget budget) {
    Map<Term, Evidence> conjuncts = new LinkedHashMap<>();
    Substitution simplifier = new Substitution(Map.of());
    for (Term assertion : given) {
      Subterms.conjuncts(simplifier.apply(assertion))
          .forEach(conjunct -> conjuncts.putIfAbsent(conjunct, new Use.Assume(assertion, false)));
    }
    Synonyms synonyms = new Synonyms(conjuncts.keySet());
    Evidence rationing = Evidence.all(synonyms.axioms().stream().map(conjuncts::get).toList());
    Map<Term, List<Axiom>> parts = new LinkedHashMap<>();
    Map<Term, Evidence> reasons = new LinkedHashMap<>();
    conjuncts.forEach(
        (conjunct, source) -> {
          budget.check();
          Term assertion = synonyms.strip(conjunct);
          Evidence reason =
              assertion == conjunct ? source : Restatement.bridge(assertion, source.and(rationing));
          List<Axiom> axioms = Axiom.split(assertion);
          reasons.put(assertion, reason);
          parts.put(assertion, axioms);
          axioms.forEach(axiom -> sources.put(axiom, reason));
        });
    draft(parts.values().stream().flatMap(List::stream).toList(), budget);
    meanings = settle(termination, budget);
    Set<Axiom> used = new LinkedHashSet<>();
    drafts.values().forEach(left -> left.element().cases().forEach(c -> used.add(c.axiom())));
    parts.forEach(
        (assertion, axioms) -> {
          if (Collections.disjoint(used, axioms)) {
            assertions.put(meanings.of(assertion), Objects.requireNonNull(reasons.get(assertion)));
            return;
          }
          for (Axiom axiom : axioms) {
            Term rest = axiom.formula();
            if (!used.contains(axiom)) {
              assertions.put(
                  meanings.of(rest),
                  rest instanceof Quantifier
                      ? source(axiom)
                      : Restatement.bridge(rest, source(axiom)));
            }
          }
        });
  }

  private Evidence source(Axiom axiom) {
    return Objects.requireNonNull(sources.get(axiom));
  }

  public List<Term> assertions() {
    return List.copyOf(assertions.keySet());
  }

  /** Evidence about the old assertions, from evidence about the new. */
  public Evidence raise(Evidence evidence) {
    return notes -> new Restatement(new Origins(), term -> term).apply(evidence).write(notes);
  }

  /**
   * A defined function and its remainder both stand for the declared one, and its equation follows
   * from its cases.
   */
  private final class Origins implements Restatement.Sources {
    private final Map<Function, Function> declared = new LinkedHashMap<>();
    private final Map<Function, Evidence> cases = new LinkedHashMap<>();
    private final Set<Function> inlined = new LinkedHashSet<>();

    Origins() {
      remainders.forEach((function, remainder) -> declared.put(remainder, function));
      Reach reach = new Reach();
      for (Function function : drafts.keySet()) {
        App call = (App) meanings.of(App.of(function, parameters(function)));
        if (!reach.isRecursive(call)) {
          inlined.add((Function) call.symbol());
        }
      }
    }

    @Override
    public Evidence of(Use.Assume assumption) {
      Evidence source = Objects.requireNonNull(assertions.get(assumption.assertion()));
      return source instanceof Use.Assume same && same.assertion() == assumption.assertion()
          ? assumption
          : source;
    }

    @Override
    public @Nullable Function original(Function function) {
      return declared.getOrDefault(function, meanings.original(function));
    }

    @Override
    public Evidence unfolding(Function copy, App call, Restatement back) {
      Function function = (Function) call.symbol();
      if (!drafts.containsKey(function)) {
        return Reinterpretation.unfolding(copy, call, back);
      }
      Term statement = Lemma.stating(copy, Objects.requireNonNull(copy.equation()));
      return back.once(copy, statement, cases.computeIfAbsent(function, this::instances))
          .at(call.args());
    }

    @Override
    public Set<Function> inlined() {
      return inlined;
    }

    private Evidence instances(Function function) {
      List<Evidence> instances = new ArrayList<>();
      for (Reading one : cases(function)) {
        Term body = Terms.or(one.axiom().literals());
        instances.add(
            new Claim("axiom", one.axiom().variables(), body)
                .because(source(one.axiom()).and(Use.Whole.QUANTIFIERS))
                .at(one.instance()));
        instances.add(Axiom.hasQuantifier(body) ? Use.Whole.QUANTIFIERS : Evidence.NONE);
      }
      return Evidence.all(instances);
    }

    @Override
    public Evidence closure(Function copy, Function original) {
      return drafts.containsKey(original)
          ? Evidence.all(cases(original).stream().map(one -> source(one.axiom())).toList())
              .and(Use.Whole.QUANTIFIERS)
          : new Use.Close(original);
    }

    private List<Reading> cases(Function function) {
      return Objects.requireNonNull(drafts.get(function)).element().cases();
    }
  }

  public boolean definesAny() {
    return !drafts.isEmpty();
  }

  /** A model of the old assertions, from one of the new. */
  public Model raise(Model model) {
    Map<Function, Equation> functions = new LinkedHashMap<>(model.functions());
    drafts.forEach(
        (function, left) -> {
          List<Var> own = parameters(function);
          Term otherwise = Substitution.body(model.equation(remainder(function)), own);
          functions.put(function, new Equation(own, left.element().body(otherwise)));
        });
    Set<Symbol> hidden = new LinkedHashSet<>(remainders.values());
    functions.keySet().removeIf(hidden::contains);
    Map<Term, Term> values = new LinkedHashMap<>(model.values());
    values.keySet().removeIf(key -> key instanceof App app && hidden.contains(app.symbol()));
    return new Model(values, functions);
  }

  private List<Var> parameters(Function function) {
    return parameters.computeIfAbsent(
        function, f -> f.parameterSorts().stream().map(sort -> new Var("x", sort)).toList());
  }

  private Function remainder(Function function) {
    return remainders.computeIfAbsent(function, f -> f.named(f.name()));
  }

  /** Each axiom goes to at most one function: first to those that have axioms all their own. */
  private void draft(List<Axiom> axioms, Budget budget) {
    Map<Function, Map<Axiom, List<Reading>>> readings = new LinkedHashMap<>();
    Map<Axiom, Set<Function>> claimants = new LinkedHashMap<>();
    for (Axiom axiom : axioms) {
      budget.check();
      for (Reading reading : Reading.readings(axiom, this::parameters)) {
        readings
            .computeIfAbsent(reading.function(), f -> new LinkedHashMap<>())
            .computeIfAbsent(axiom, a -> new ArrayList<>())
            .add(reading);
        claimants.computeIfAbsent(axiom, a -> new LinkedHashSet<>()).add(reading.function());
      }
    }
    Comparator<Axiom> rivals =
        Comparator.comparingInt(a -> claimants.getOrDefault(a, Set.of()).size());
    List<Map.Entry<Function, Map<Axiom, List<Reading>>>> order =
        new ArrayList<>(readings.entrySet());
    order.sort(Comparator.comparing(e -> Collections.min(e.getValue().keySet(), rivals), rivals));
    Set<Axiom> taken = new LinkedHashSet<>();
    for (Map.Entry<Function, Map<Axiom, List<Reading>>> entry : order) {
      entry.getValue().keySet().removeAll(taken);
      List<Draft> ways = Draft.all(List.copyOf(entry.getValue().values()), budget);
      if (!ways.isEmpty()) {
        drafts.put(entry.getKey(), new ArrayDeque<>(ways));
        ways.get(0).cases().forEach(c -> taken.add(c.axiom()));
      }
    }
  }

  /** Rules out drafts until all that are in use are shown to end. */
  private Reinterpretation settle(Termination termination, Budget budget) {
    while (true) {
      Map<Function, Equation> equations = new LinkedHashMap<>();
      drafts.forEach(
          (function, left) -> {
            List<Var> own = parameters(function);
            Term body = left.element().body(App.of(remainder(function), own));
            equations.put(function, new Equation(own, body));
          });
      Reinterpretation tried = new Reinterpretation(equations, Map.of());
      Map<Symbol, Function> originals = new LinkedHashMap<>();
      List<Term> calls = new ArrayList<>();
      for (Function function : drafts.keySet()) {
        App call = (App) tried.of(App.of(function, parameters(function)));
        originals.put(call.symbol(), function);
        calls.add(call);
      }
      Function endless = firstEndless(Signature.of(calls), originals, termination, budget);
      if (endless == null) {
        return tried;
      }
      Deque<Draft> left = Objects.requireNonNull(drafts.get(endless));
      left.remove();
      if (left.isEmpty()) {
        drafts.remove(endless);
      }
    }
  }

  private static @Nullable Function firstEndless(
      Signature signature,
      Map<Symbol, Function> originals,
      Termination termination,
      Budget budget) {
    for (Function function : signature.functions()) {
      if (originals.containsKey(function) && !termination.terminates(function, budget)) {
        return originals.get(function);
      }
    }
    return null;
  }
}
