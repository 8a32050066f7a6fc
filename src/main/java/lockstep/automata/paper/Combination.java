package lockstep.automata.paper;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.automata.explicit.Algebra;
import lockstep.automata.explicit.Embedding;
import lockstep.program.Calls;
import lockstep.term.Op;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.automaton.Alphabet;
import lockstep.term.automaton.Automaton;
import lockstep.term.simplify.Terms;

/**
 * Makes a flat formula one relation, by products and unions over a track for each list term. The
 * scalars stay free in the guards. The first track is the clock: since it may be as long as one
 * likes, the automaton accepts the other lists followed by any amount of padding.
 */
final class Combination {
  private final Flattening flattening;
  private final Algebra algebra;
  private final Map<Term, Var> tracks = new LinkedHashMap<>();
  private final Map<Term, Automaton> built = new LinkedHashMap<>();
  private final Alphabet alphabet;

  private Combination(Term formula, Flattening flattening, Algebra algebra) {
    this.flattening = flattening;
    this.algebra = algebra;
    tracks.put(flattening.clock(), flattening.clock());
    for (Var variable : Subterms.variables(formula)) {
      AutomaticRelation atom = flattening.atoms().get(variable);
      for (Term argument : atom == null ? List.<Term>of() : atom.arguments()) {
        if (Calls.isData(argument)) {
          tracks.putIfAbsent(argument, new Var("track", Words.of(argument.sort()).sort()));
        }
      }
    }
    this.alphabet = Alphabet.ofLists(List.copyOf(tracks.values()));
  }

  static AutomaticRelation of(Term formula, Flattening flattening, Algebra algebra) {
    Combination combination = new Combination(formula, flattening, algebra);
    return new AutomaticRelation(
        combination.automaton(formula), List.copyOf(combination.tracks.keySet()));
  }

  private Automaton automaton(Term formula) {
    Automaton automaton = built.get(formula);
    if (automaton == null) {
      automaton = build(formula);
      built.put(formula, automaton);
    }
    return automaton;
  }

  private Automaton build(Term formula) {
    AutomaticRelation atom =
        isArithmetic(formula) ? flattening.arithmetic(formula) : flattening.atoms().get(formula);
    if (atom != null) {
      List<Term> arguments = new ArrayList<>(atom.arguments());
      arguments.replaceAll(term -> tracks.containsKey(term) ? tracks.get(term) : term);
      return algebra.trim(Embedding.of(atom.automaton(), alphabet, arguments));
    }
    boolean conjunction = formula.is(Op.AND);
    List<Term> parts = new ArrayList<>(formula.args());
    List<Term> arithmetic = parts.stream().filter(this::isArithmetic).toList();
    if (parts.removeAll(arithmetic)) {
      parts.add(0, conjunction ? Terms.and(arithmetic) : Terms.or(arithmetic));
    }
    Automaton whole = automaton(parts.get(0));
    for (Term part : parts.subList(1, parts.size())) {
      Automaton next = automaton(part);
      whole = conjunction ? algebra.trim(algebra.product(whole, next)) : algebra.union(whole, next);
    }
    return whole;
  }

  private boolean isArithmetic(Term formula) {
    return !Subterms.any(formula, flattening.atoms()::containsKey);
  }
}
