package lockstep.automata.picture;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import lockstep.automata.paper.Deriver;
import lockstep.automata.product.Move;
import lockstep.automata.product.Product;
import lockstep.automata.product.Reduction;
import lockstep.backend.Backends;
import lockstep.invariant.IntegerSolver;
import lockstep.program.Calls;
import lockstep.program.Goal;
import lockstep.program.Skolemizer;
import lockstep.program.termination.Termination;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Stats;
import lockstep.term.App;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Quantifier;
import lockstep.term.Signature;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.automaton.Automaton;
import lockstep.term.automaton.Run;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Solution;
import lockstep.term.simplify.Substitution;

/** The diagrams of a problem. What cannot be drawn is left out, with a note that says why. */
public final class Pictures {
  private static final int MOST_TRANSITIONS = 400;

  /** How the solver builds the product for a goal's formula. */
  public interface Products {
    Product of(Term formula);
  }

  private final Backends backends;
  private final Budget budget;
  private final Termination termination = new Termination();
  private final List<Diagram> diagrams = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  public Pictures(Backends backends, Budget budget) {
    this.backends = backends;
    this.budget = budget;
  }

  public List<Diagram> diagrams() {
    return List.copyOf(diagrams);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Draws each automaton, and derives one for each recursive function. */
  public void addDefinitions(List<Function> definitions) {
    Set<Function> drawn = new LinkedHashSet<>();
    for (Function function : definitions) {
      if (function.definition() instanceof Automaton automaton) {
        diagrams.add(AutomatonDiagram.of(automaton));
      } else if (function.equation() != null && !drawn.contains(function)) {
        Signature signature =
            Signature.of(List.of(App.of(function, function.equation().parameters())));
        List<Function> group = signature.groups().get(signature.groups().size() - 1);
        if (signature.isRecursive(function)) {
          drawn.addAll(group);
          attempt(function.describe(), () -> diagrams.add(derived(function, group)));
        }
      }
    }
  }

  private Diagram derived(Function function, List<Function> group) {
    if (!termination.terminates(function, budget)) {
      throw new GaveUp("its termination could not be shown");
    }
    try {
      return AutomatonDiagram.of(new Deriver(budget).derive(function, true));
    } catch (GaveUp notInStep) {
      budget.check();
      return RecursionDiagram.of(group);
    }
  }

  /** Draws the product, and if asked marks the run of a witness on it and on the automata. */
  public void addProduct(List<Term> formulas, Products products, boolean run) {
    attempt(
        "the product",
        () -> {
          List<Term> assertions = Skolemizer.of(formulas, budget).assertions();
          Goal goal = new Goal(assertions, termination, backends, budget);
          Product product = products.of(goal.formula());
          int before = diagrams.size();
          if (run) {
            attempt("a run", () -> addRuns(assertions, goal, product));
          }
          if (diagrams.size() == before) {
            String title = product.isGeneralized() ? "Product, generalised" : "Product";
            addProduct(title, product, new Steps<>());
          }
        });
  }

  private void addProduct(String title, Product product, Steps<Move> steps) {
    if (product.transitions().size() > MOST_TRANSITIONS) {
      throw new GaveUp("it has " + product.transitions().size() + " transitions");
    }
    diagrams.add(ProductDiagram.of(title, product, steps));
  }

  private void addRuns(List<Term> assertions, Goal goal, Product product) {
    Reduction reduction = new Reduction(product);
    Solution solution = new IntegerSolver(backends, new Stats()).solve(reduction.clauses(), budget);
    if (!(solution instanceof Solution.Unsafe unsafe)) {
      throw new GaveUp("the assertions are unsatisfiable");
    }
    Model model = goal.raise(reduction.witness(unsafe.derivation(), budget));
    Evaluator evaluator = new Evaluator(model, budget);
    if (goal.omission() != null || !assertions.stream().allMatch(evaluator::holds)) {
      throw new GaveUp("the run that the product has is no witness");
    }
    addAutomatonRuns(assertions, evaluator);

    Steps<Move> steps = new Steps<>();
    Set<Derivation> seen = new LinkedHashSet<>();
    for (Deque<Derivation> work = new ArrayDeque<>(List.of(unsafe.derivation()));
        !work.isEmpty(); ) {
      Derivation next = work.remove();
      if (seen.add(next)) {
        steps.take(reduction.transition(next.clause()));
        work.addAll(next.premises());
      }
    }
    Notation notation = new Notation(false);
    StringJoiner title = new StringJoiner(", ", "Product, with the run of ", "");
    Subterms.variables(assertions)
        .forEach(v -> title.add(notation.text(v) + " = " + notation.text(model.get(v))));
    addProduct(title.setEmptyValue("Product, with a run").toString(), product, steps);
  }

  /** Each call of an automaton that holds, looking through functions that are not recursive. */
  private void addAutomatonRuns(List<Term> assertions, Evaluator evaluator) {
    Signature signature = Signature.of(assertions);
    Set<Term> seen = new LinkedHashSet<>();
    Set<App> calls = new LinkedHashSet<>();
    for (Deque<Term> work = new ArrayDeque<>(assertions); !work.isEmpty(); budget.check()) {
      Term term = work.remove();
      Function function = Calls.defined(term);
      if (term instanceof Quantifier || !seen.add(term)) {
        continue;
      }
      work.addAll(term.args());
      if (function != null && function.definition() instanceof Automaton) {
        calls.add(App.of(function, term.args().stream().map(evaluator::evaluate).toList()));
      } else if (function != null && !signature.isRecursive(function)) {
        work.add(Substitution.body(Calls.equation((App) term), term.args()));
      }
    }
    for (App call : calls) {
      Automaton automaton = (Automaton) Objects.requireNonNull(Calls.defined(call)).definition();
      Run.find(automaton, call.args(), evaluator::holds)
          .ifPresent(run -> diagrams.add(AutomatonDiagram.of(automaton, call, run)));
    }
  }

  private void attempt(String subject, Runnable drawing) {
    try {
      drawing.run();
    } catch (GaveUp e) {
      notes.add(subject + " is not drawn: " + e.reason());
    }
  }
}
