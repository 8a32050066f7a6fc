package lockstep.term.automaton;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Term;

/**
 * Makes the meaning of padding explicit in an unsimplified guard. An operation on padding gives
 * padding and a predicate on padding is false; {@code ite} looks only at the branch that it takes.
 */
final class Padding {
  /** For each term, the condition under which it is not padding. */
  private final Map<Term, Term> present = new LinkedHashMap<>();

  private final Map<Term, Term> explicit = new LinkedHashMap<>();

  Padding(Collection<Track> tracks) {
    for (Track track : tracks) {
      track
          .letters()
          .forEach(
              (field, letter) ->
                  present.put(
                      letter, Objects.requireNonNull(track.nodes().get(field.constructor()))));
    }
  }

  Term apply(Term term) {
    Term result = explicit.get(term);
    if (result == null) {
      result = term;
      if (term instanceof App app && !app.isValue()) {
        List<Term> args = new ArrayList<>();
        for (Term arg : app.args()) {
          args.add(apply(arg));
        }
        result = Connectives.apply(app.symbol(), args);
      }
      if (term.sort() == Sort.BOOL && !isConnective(term)) {
        Term defined = term instanceof App ? allPresent(term.args()) : present(term);
        result = Connectives.and(List.of(defined, result));
      }
      explicit.put(term, result);
    }
    return result;
  }

  private static boolean isConnective(Term formula) {
    return formula.is(Op.NOT)
        || formula.is(Op.AND)
        || formula.is(Op.OR)
        || formula.is(Op.IMPLIES)
        || formula.is(Op.ITE);
  }

  private Term present(Term term) {
    Term known = present.get(term);
    if (known == null) {
      if (term.sort() == Sort.BOOL) {
        known = BoolLit.TRUE;
      } else if (term.is(Op.ITE)) {
        known = Connectives.ite(apply(term.arg(0)), present(term.arg(1)), present(term.arg(2)));
      } else {
        known = allPresent(term.args());
      }
      present.put(term, known);
    }
    return known;
  }

  private Term allPresent(List<Term> terms) {
    List<Term> conditions = new ArrayList<>();
    for (Term term : terms) {
      conditions.add(present(term));
    }
    return Connectives.and(conditions);
  }
}
