package lockstep.prover.search;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Evaluator;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Values;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Terms;

/**
 * Values of datatypes that depend on Boolean and integer variables. Each is a constructor applied
 * to symbolic values, an ite of two, or an input: a variable that stands for any value down to a
 * given depth, and is opened one level at a time.
 */
final class SymbolicValues {
  private final int depth;
  private final Map<Term, Integer> levels = new LinkedHashMap<>();
  private final Map<Term, Term> opened = new LinkedHashMap<>();
  private final Map<Term, Term> answers = new LinkedHashMap<>();
  private final Map<Datatype, List<Constructor>> leaves = new LinkedHashMap<>();
  private final List<Term> domains = new ArrayList<>();
  private final Budget budget;
  private boolean metBound;

  SymbolicValues(int depth, Budget budget) {
    this.depth = depth;
    this.budget = budget;
  }

  Term input(Sort sort) {
    return input(sort, 0);
  }

  private Term input(Sort sort, int level) {
    Var input = new Var("input", sort);
    levels.put(input, level);
    domains.add(Terms.domain(input));
    return input;
  }

  /** That the integer inputs are within the bounds of their sorts. */
  Term domain() {
    return Terms.and(domains);
  }

  /** Whether a deeper bound would have allowed more. */
  boolean metBound() {
    return metBound;
  }

  int size() {
    return answers.size();
  }

  private Term open(Term value) {
    if (!(value instanceof Var)) {
      return value;
    }
    Term shape = opened.get(value);
    if (shape == null) {
      Datatype datatype = (Datatype) value.sort();
      int level = Objects.requireNonNull(levels.get(value));
      List<Constructor> allowed =
          level < depth
              ? datatype.constructors()
              : leaves.computeIfAbsent(datatype, SymbolicValues::leaves);
      metBound |= allowed.size() < datatype.constructors().size();
      // Constructors share their fields, so that a call on one serves all of them.
      List<Term> shared = new ArrayList<>();
      for (Constructor constructor : allowed) {
        Term built = App.of(constructor, fields(constructor, shared, level + 1));
        shape = shape == null ? built : Terms.ite(new Var("shape", Sort.BOOL), built, shape);
      }
      opened.put(value, Objects.requireNonNull(shape));
    }
    return shape;
  }

  private List<Term> fields(Constructor constructor, List<Term> shared, int level) {
    List<Term> fields = new ArrayList<>();
    for (Sort sort : constructor.parameterSorts()) {
      int at = 0;
      while (at < shared.size()
          && (shared.get(at).sort() != sort || fields.contains(shared.get(at)))) {
        at++;
      }
      if (at == shared.size()) {
        shared.add(input(sort, level));
      }
      fields.add(shared.get(at));
    }
    return fields;
  }

  /** The constructors that do not recurse, or else one that leads to such a constructor. */
  private static List<Constructor> leaves(Datatype datatype) {
    List<Constructor> plain =
        datatype.constructors().stream().filter(c -> DatatypeShape.children(c).isEmpty()).toList();
    return plain.isEmpty() ? List.of((Constructor) ((App) Values.first(datatype)).symbol()) : plain;
  }

  Term is(Constructor constructor, Term value) {
    Term shape = open(value);
    if (!shape.is(Op.ITE)) {
      return BoolLit.of(shape.is(constructor));
    }
    Term question = App.of(constructor.tester(), shape);
    Term answer = answers.get(question);
    if (answer == null) {
      answer =
          Terms.ite(shape.arg(0), is(constructor, shape.arg(1)), is(constructor, shape.arg(2)));
      answers.put(question, answer);
    }
    return answer;
  }

  /** The field where the value has the selector's constructor, and anything elsewhere. */
  Term select(Selector selector, Term value) {
    Term shape = open(value);
    Constructor constructor = selector.constructor();
    if (!shape.is(Op.ITE)) {
      return shape.is(constructor) ? shape.arg(selector.index()) : Values.first(selector.sort());
    }
    Term question = App.of(selector, shape);
    Term answer = answers.get(question);
    if (answer == null) {
      if (is(constructor, shape.arg(1)) == BoolLit.FALSE) {
        answer = select(selector, shape.arg(2));
      } else if (is(constructor, shape.arg(2)) == BoolLit.FALSE) {
        answer = select(selector, shape.arg(1));
      } else {
        answer =
            Terms.ite(shape.arg(0), select(selector, shape.arg(1)), select(selector, shape.arg(2)));
      }
      answers.put(question, answer);
    }
    return answer;
  }

  Term equal(Term left, Term right) {
    if (left == right
        || (left.isValue() && right.isValue())
        || !(left.sort() instanceof Datatype datatype)) {
      return Terms.eq(left, right);
    }
    Term question = App.of(Op.EQ, left, right);
    Term answer = answers.get(question);
    if (answer == null) {
      budget.check();
      List<Term> cases = new ArrayList<>();
      for (Constructor constructor : datatype.constructors()) {
        Term same = Terms.and(is(constructor, left), is(constructor, right));
        for (Selector field : constructor.selectors()) {
          if (same != BoolLit.FALSE) {
            same = Terms.and(same, equal(select(field, left), select(field, right)));
          }
        }
        cases.add(same);
      }
      answer = Terms.or(cases);
      answers.put(question, answer);
    }
    return answer;
  }

  /** Turns symbolic values into the values that they have in a model of their variables. */
  Rewriter reader(Model model) {
    Evaluator evaluator = new Evaluator(model, Budget.none());
    return new Rewriter() {
      @Override
      protected Term rewrite(Term term) {
        if (!(term.sort() instanceof Datatype)) {
          return evaluator.evaluate(term);
        }
        return term instanceof Var
            ? apply(opened.getOrDefault(term, Values.first(term.sort())))
            : descend(term);
      }
    };
  }
}
