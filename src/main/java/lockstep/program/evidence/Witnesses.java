package lockstep.program.evidence;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.Evaluator;
import lockstep.term.Model;
import lockstep.term.Schema;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;

/** Opens flattened quantifiers with new constants, and knows which witnesses those stand for. */
public final class Witnesses {
  private record Choice(App atom, Schema schema, List<Var> constants, Term body) {}

  private final Map<Term, Choice> choices = new LinkedHashMap<>();
  private final Aliases aliases = new Aliases();

  /** The simplified body of the quantifier, with a constant for each of its variables. */
  public Term open(App atom) {
    Choice choice = choices.get(atom);
    if (choice == null) {
      Schema schema = Objects.requireNonNull(Schema.of(atom));
      List<Var> constants = new ArrayList<>();
      for (Term witness : schema.witnesses(atom.args())) {
        constants.add(aliases.name(((App) witness).symbol().toString(), witness));
      }
      choice =
          new Choice(atom, schema, constants, Terms.simplify(schema.body(atom.args(), constants)));
      choices.put(atom, choice);
    }
    return choice.body();
  }

  public boolean isEmpty() {
    return choices.isEmpty();
  }

  /** The constants, those of outer quantifiers first. */
  public List<Var> constants() {
    List<Var> constants = new ArrayList<>();
    for (Choice choice : choices.values()) {
      constants.addAll(choice.constants());
    }
    return constants;
  }

  /** Replaces the constants by the witnesses. */
  public UnaryOperator<Term> resolver() {
    return aliases.resolver();
  }

  /** That each quantified formula is its body at the witnesses. It is over the constants. */
  public Evidence choices() {
    List<Use> uses = new ArrayList<>();
    for (Choice choice : choices.values()) {
      uses.add(new Use.Unfold(choice.atom()));
    }
    return Evidence.all(uses);
  }

  /** The instance of each quantified formula at its constants, whatever terms replace those. */
  public Evidence instances() {
    List<Use> uses = new ArrayList<>();
    for (Choice choice : choices.values()) {
      uses.add(instance(choice.atom(), choice.constants()));
    }
    return Evidence.all(uses);
  }

  /** The instance of a flattened quantifier at these values of its variables. */
  public static Use instance(App atom, List<? extends Term> bound) {
    List<Term> args = new ArrayList<>(atom.args());
    args.addAll(bound);
    return new Use.Unfold(App.of(Objects.requireNonNull(Schema.of(atom)).elimination(), args));
  }

  /**
   * The values that a model gives the constants, as values of the witnesses. Where two choices meet
   * at one point, one that decides its quantifier wins, or else one whose constants the model
   * lists.
   */
  public Map<Term, Term> table(Model model, Budget budget) {
    Evaluator evaluator = new Evaluator(model, budget);
    Map<Term, Term> table = new LinkedHashMap<>();
    for (Choice choice : choices.values()) {
      List<Term> points = points(choice, evaluator, budget);
      if (!points.isEmpty()
          && (!table.containsKey(points.get(0)) || prevails(choice, model, evaluator))) {
        for (int i = 0; i < points.size(); i++) {
          table.put(points.get(i), model.get(choice.constants().get(i)));
        }
      }
    }
    return table;
  }

  private static boolean prevails(Choice choice, Model model, Evaluator evaluator) {
    Signature signature = Signature.of(List.of(choice.body()));
    boolean evaluable =
        !signature.hasQuantifier()
            && signature.functions().stream()
                .allMatch(f -> f.equation() != null || f.resultSort() != Sort.BOOL);
    return evaluable
        ? evaluator.holds(choice.body()) != choice.schema().quantifier().universal()
        : !Collections.disjoint(choice.constants(), model.values().keySet());
  }

  /**
   * The witnesses at the values of the quantifier's arguments; none if those cannot be evaluated.
   */
  private static List<Term> points(Choice choice, Evaluator evaluator, Budget budget) {
    List<Term> args = new ArrayList<>();
    try {
      for (Term arg : choice.atom().args()) {
        args.add(evaluator.evaluate(arg));
      }
    } catch (GaveUp e) {
      budget.check();
      return List.of();
    }
    return choice.schema().witnesses(args);
  }

  /** The values that a model gives the witnesses, as values of the constants. */
  public Map<Term, Term> values(Model model, Budget budget) {
    Map<Term, Term> values = new LinkedHashMap<>();
    for (Choice choice : choices.values()) {

      List<Term> points = points(choice, new Evaluator(model.with(values), budget), budget);
      for (int i = 0; i < points.size(); i++) {
        if (model.values().containsKey(points.get(i))) {
          values.put(choice.constants().get(i), model.get(points.get(i)));
        }
      }
    }
    return values;
  }
}
