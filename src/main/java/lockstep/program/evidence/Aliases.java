package lockstep.program.evidence;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Selector;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;

/**
 * What the variables that a search invents stand for: fields of a term that it has split, terms
 * that it has generalised, witnesses. Each is defined by older ones, and a proof has only their
 * meanings.
 */
public final class Aliases {
  private final Map<Term, Term> meanings = new LinkedHashMap<>();

  /** A new variable for the term. */
  public Var name(String name, Term term) {
    Var alias = new Var(name, term.sort());
    meanings.put(alias, term);
    return alias;
  }

  public void put(Var alias, Term meaning) {
    meanings.put(alias, meaning);
  }

  /** The constructor applied to new variables, for the case that it builds the subject. */
  public App split(Term subject, Constructor constructor) {
    App cell = constructor.pattern();
    addCase(subject, cell);
    return cell;
  }

  /** Notes that a constructor over new variables is a case of the subject. */
  public void addCase(Term subject, App cell) {
    for (Selector field : ((Constructor) cell.symbol()).selectors()) {
      meanings.put(cell.arg(field.index()), App.of(field, subject));
      meanings.put(cell, subject);
    }
  }

  /** Replaces every alias by its meaning. */
  public UnaryOperator<Term> resolver() {
    Rewriter resolver =
        new Rewriter() {
          @Override
          protected Term rewrite(Term term) {
            Term meaning = meanings.get(term);
            return meaning != null ? apply(meaning) : term.isValue() ? term : descend(term);
          }
        };
    return resolver::apply;
  }
}
