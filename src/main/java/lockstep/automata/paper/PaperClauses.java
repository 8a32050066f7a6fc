package lockstep.automata.paper;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.term.App;
import lockstep.term.Function;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.automaton.Automaton;
import lockstep.term.automaton.Track;
import lockstep.term.automaton.Transition;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/**
 * The paper's translation of a normal relation. A state's predicate holds of the next letter of
 * each track and of the parameters, if a run can be in that state with those letters to come. A
 * letter is a value and a flag for padding.
 */
final class PaperClauses {
  private PaperClauses() {}

  /** Linear clauses that are unsatisfiable just if the relation is satisfiable. */
  static ClauseSystem clauses(NormalForm relation, Expansion expansion) {
    Automaton automaton = relation.automaton();
    List<Var> letters = new ArrayList<>();
    List<Term> pads = new ArrayList<>();
    for (Track track : automaton.alphabet().tracks()) {
      letters.addAll(List.of(track.pad(), track.letter()));
      pads.add(track.pad());
    }
    Map<Term, Term> fresh = new LinkedHashMap<>();
    letters.forEach(letter -> fresh.put(letter, letter.fresh()));
    Substitution next = new Substitution(fresh);

    List<Term> tailOfNil = new ArrayList<>();
    List<Term> step = new ArrayList<>();
    for (List<Track> chain : relation.chains()) {
      for (int depth = 0; depth < chain.size(); depth++) {
        Track list = chain.get(depth);
        step.add(Terms.implies(list.pad(), next.apply(list.pad())));
        if (depth + 1 < chain.size()) {
          Track tail = chain.get(depth + 1);
          tailOfNil.add(Terms.implies(list.pad(), tail.pad()));
          step.add(Terms.eq(next.apply(list.pad()), tail.pad()));
          step.add(Terms.eq(next.apply(list.letter()), tail.letter()));
        }
      }
    }
    Term end = Terms.and(pads);
    step.add(Terms.not(end));

    List<Transition> transitions = automaton.transitions();
    List<Term> guards = expansion.scalar(transitions.stream().map(Transition::guard).toList());
    Set<Var> variables = new LinkedHashSet<>(letters);
    variables.addAll(Subterms.variables(guards));
    List<Term> now = expansion.scalar(List.copyOf(variables));
    List<Sort> sorts = now.stream().map(Term::sort).toList();
    List<Function> predicates =
        automaton.states().stream().map(name -> new Function(name, sorts, Sort.BOOL, 0)).toList();

    List<Clause> clauses = new ArrayList<>();
    for (int state : automaton.initial()) {
      clauses.add(
          new Clause(List.of(), Terms.and(tailOfNil), App.of(predicates.get(state), now), 0));
    }
    for (int i = 0; i < transitions.size(); i++) {
      App source = App.of(predicates.get(transitions.get(i).source()), now);
      App target = App.of(predicates.get(transitions.get(i).target()), next.apply(now));
      clauses.add(
          new Clause(List.of(source), Terms.and(guards.get(i), Terms.and(step)), target, 0));
    }
    for (int state : automaton.finals()) {
      clauses.add(new Clause(List.of(App.of(predicates.get(state), now)), end, null, 0));
    }
    return new ClauseSystem(predicates, clauses);
  }
}
