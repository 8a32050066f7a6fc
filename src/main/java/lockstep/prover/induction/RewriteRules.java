package lockstep.prover.induction;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.program.Rules;
import lockstep.program.evidence.Evidence;
import lockstep.term.App;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.simplify.Equality;
import lockstep.term.simplify.Matcher;
import lockstep.term.simplify.Rewriter;

/** The proved equations that serve as rewrite rules, beside the definitions. */
final class RewriteRules {
  private static final int MOST_ROUNDS = 12;

  private final Rules rules;
  private final Map<Equality, Evidence> equalities = new LinkedHashMap<>();

  RewriteRules(Rules rules) {
    this.rules = rules;
  }

  /** Each variable must stand on the left as an argument of exactly its sort. */
  void add(Equality equality, Evidence evidence) {
    equalities.put(equality, evidence);
  }

  /** An equivalent term, with all known cells read and the lemmas applied. */
  Justified normalize(Term term) {
    List<Term> run = new ArrayList<>(List.of(term));
    Term current = rules.apply(term);
    Round round = new Round();
    for (int i = 0; i < MOST_ROUNDS && !equalities.isEmpty(); i++) {
      run.add(round.apply(current));
      Term next = rules.apply(run.get(run.size() - 1));
      if (next == current) {
        break;
      }
      current = next;
    }
    round.used.add(rules.evidence(run));
    return new Justified(current, Evidence.all(round.used));
  }

  private final class Round extends Rewriter {
    final List<Evidence> used = new ArrayList<>();

    @Override
    protected Term rewrite(Term term) {
      Term result = term.isValue() ? term : descend(term);
      for (Map.Entry<Equality, Evidence> lemma : equalities.entrySet()) {
        Equality equality = lemma.getKey();
        if (result.is(((App) equality.left()).symbol())) {
          Matcher match =
              new Matcher(Subterms.variables(equality.left())).with(equality.left(), result);
          if (match != null) {
            used.add(lemma.getValue().map(match::apply));
            return match.apply(equality.right());
          }
        }
      }
      return result;
    }
  }
}
