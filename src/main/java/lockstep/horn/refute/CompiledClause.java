package lockstep.horn.refute;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.Derivation;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** One case of a clause, whose atoms apply to variables, values and constructors only. */
final class CompiledClause {
  /** A variable by its number, or else a constructor or a literal with its arguments. */
  record Pattern(int variable, Sort sort, @Nullable Object head, List<Pattern> args) {}

  /** A conjunct of the constraint, with the numbers of its variables. */
  record Guard(Term formula, List<Var> variables, List<Integer> numbers) {}

  final Clause clause;
  final List<Var> variables = new ArrayList<>();
  final List<Pattern> head;
  final List<List<Pattern>> body = new ArrayList<>();
  final List<Guard> guards = new ArrayList<>();

  /** Whether the body leads back to the head. */
  final boolean recursive;

  private final Map<Var, Integer> numbers = new LinkedHashMap<>();
  private final Map<Var, Term> originals;

  /**
   * @param instance the clause in this case
   * @param originals the clause's variables in terms of the instance's
   */
  CompiledClause(Clause clause, Clause instance, Map<Var, Term> originals, boolean recursive) {
    this.clause = clause;
    this.originals = originals;
    this.recursive = recursive;
    List<Term> conjuncts = new ArrayList<>(Subterms.conjuncts(instance.constraint()));
    App conclusion = instance.head();
    this.head = conclusion == null ? List.of() : patterns(conclusion.args(), conjuncts);
    for (App atom : instance.body()) {
      body.add(patterns(atom.args(), conjuncts));
    }
    for (Term conjunct : conjuncts) {
      List<Var> free = List.copyOf(Subterms.variables(conjunct));
      guards.add(new Guard(conjunct, free, free.stream().map(this::number).toList()));
    }
  }

  Function premise(int index) {
    return (Function) clause.body().get(index).symbol();
  }

  private int number(Var variable) {
    Integer number = numbers.get(variable);
    if (number == null) {
      number = variables.size();
      variables.add(variable);
      numbers.put(variable, number);
    }
    return number;
  }

  private List<Pattern> patterns(List<Term> terms, List<Term> conjuncts) {
    List<Pattern> patterns = new ArrayList<>();
    for (Term term : terms) {
      if (term instanceof App app && app.symbol() instanceof Constructor constructor) {
        patterns.add(new Pattern(-1, term.sort(), constructor, patterns(app.args(), conjuncts)));
      } else if (term.isValue()) {
        patterns.add(new Pattern(-1, term.sort(), term, List.of()));
      } else {
        Var variable = term instanceof Var own ? own : new Var("argument", term.sort());
        if (variable != term) {
          conjuncts.add(Terms.eq(variable, term));
        }
        patterns.add(new Pattern(number(variable), term.sort(), null, List.of()));
      }
    }
    return patterns;
  }

  /**
   * The step that gives the rule's variables these values.
   *
   * @param choices the values of unspecified applications
   */
  Derivation step(
      List<Term> values, Map<Term, Term> choices, List<Derivation> premises, Budget budget) {
    Map<Term, Term> own = new LinkedHashMap<>(choices);
    for (int i = 0; i < values.size(); i++) {
      own.put(variables.get(i), values.get(i));
    }
    Evaluator evaluator = new Evaluator(Model.of(own), budget);
    Map<Term, Term> result = new LinkedHashMap<>();
    originals.forEach((variable, term) -> result.put(variable, evaluator.evaluate(term)));
    result.putAll(choices);
    return new Derivation(clause, Model.of(result), premises);
  }
}
