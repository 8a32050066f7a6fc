package lockstep.prover.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Operator;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a formula by need on an input with holes, in machine integers. Wherever a result is
 * null, evaluation is blocked on {@link #blocker}.
 */
final class LazyEvaluator {

  private static final int MOST_STEPS = 200_000;

  private static final int MOST_SPECULATION = 300;

  /** An operator of a theory works on terms, and mostly through Z3. */
  private static final int STEPS_PER_OPERATOR = 100;

  private final Choices choices;
  private final Graph graph;

  /** The holes that enclosing junctions are looking past. */
  private final List<Node> passed = new ArrayList<>();

  private @Nullable Node blocker;
  private long reasons;
  private long evaluation;
  private long steps;
  private long stepLimit;

  private int speculation;

  LazyEvaluator(Term formula, Choices choices) {
    this.choices = choices;
    this.graph = new Graph(formula, choices);
  }

  /** Whether the formula holds whatever fills the holes, fails whatever does, or is blocked. */
  enum Result {
    HOLDS,
    FAILS,
    BLOCKED
  }

  /** An input that needs too many steps or too large an integer is said to fail. */
  Result evaluate(long mostSteps) {
    Node root = graph.root();
    evaluation++;
    passed.clear();
    reasons = 0;
    speculation = 0;
    stepLimit = steps + Math.min(mostSteps, MOST_STEPS);
    try {
      Node value = force(root);
      return value == null ? Result.BLOCKED : value.number == 0 ? Result.FAILS : Result.HOLDS;
    } catch (ArithmeticException | GaveUp e) {
      reasons = -1;
      return Result.FAILS;
    }
  }

  Node blocker() {
    return Objects.requireNonNull(blocker);
  }

  /** The choices that the last failure rests on. */
  long reasons() {
    return reasons;
  }

  /** The work done so far. */
  long steps() {
    return steps + evaluation;
  }

  private void step() {
    if (++steps > stepLimit) {
      throw new GaveUp("too many steps");
    }
  }

  private @Nullable Node force(Node node) {
    if (node.value != null) {
      reasons |= node.reasons;
      return node.value;
    }
    Code code = node.code;
    if (code == null || node.blockedIn == evaluation) {
      blocker = code == null ? node : node.blocker;
      return null;
    }
    step();
    long outer = reasons;
    reasons = 0;
    Node value = compute(node, code, node.parts);
    if (value == null) {
      node.blockedIn = evaluation;
      node.blocker = blocker;
    } else {
      choices.remember(node, value, reasons);
    }
    reasons |= outer;
    return value;
  }

  private @Nullable Node force(Code code, @Nullable Node[] frame) {
    return force(graph.node(code, frame));
  }

  private @Nullable Node compute(Node node, Code code, @Nullable Node[] frame) {
    Symbol symbol = code.symbol;
    if (symbol instanceof Op op) {
      return operate(op, code, frame);
    }
    if (symbol instanceof Function function) {
      if (node.body == null) {
        Equation equation = function.equation();
        if (equation == null) {
          return strictly(code, frame);
        }
        node.body = graph.enter(function, equation, code, frame);
      }
      return force(node.body);
    }
    if (symbol instanceof Operator) {
      steps += STEPS_PER_OPERATOR;
      return strictly(code, frame);
    }
    if (symbol instanceof Constructor constructor) {
      return Node.value(constructor.index(), graph.arguments(code, frame, code.args.length));
    }
    Node whole = force(code.args[0], frame);
    if (whole == null) {
      return null;
    }
    if (symbol instanceof Selector selector) {
      return whole.number == selector.constructor().index()
          ? force(whole.field(selector.index()))
          : strictly(code, frame);
    }
    return Node.truth(
        whole.number == ((Tester) Objects.requireNonNull(symbol)).constructor().index());
  }

  /** Applies the symbol to values. What that leaves unspecified is a hole. */
  private @Nullable Node strictly(Code code, @Nullable Node[] frame) {
    List<Term> args = new ArrayList<>();
    for (Code arg : code.args) {
      Term value = forceAll(graph.node(arg, frame), arg.term.sort());
      if (value == null) {
        return null;
      }
      args.add(value);
    }
    Symbol symbol = Objects.requireNonNull(code.symbol);
    Term result = symbol instanceof Operator ? Terms.apply(symbol, args) : App.of(symbol, args);
    return result.isValue() ? graph.literal(result) : force(choices.hole(result));
  }

  private @Nullable Term forceAll(Node node, Sort sort) {
    step();
    Node value = force(node);
    if (value == null) {
      return null;
    }
    List<Term> fields = new ArrayList<>();
    for (int i = 0; i < value.parts.length; i++) {
      Term field = forceAll(value.field(i), value.fieldSort(sort, i));
      if (field == null) {
        return null;
      }
      fields.add(field);
    }
    return value.toTerm(sort, fields);
  }

  private @Nullable Node operate(Op op, Code code, @Nullable Node[] frame) {
    Code[] args = code.args;
    if (op == Op.AND || op == Op.OR) {
      return junction(op == Op.OR, code, frame);
    }
    if (op == Op.EQ) {
      return equal(graph.node(args[0], frame), graph.node(args[1], frame));
    }
    Node first = force(args[0], frame);
    if (first == null) {
      return null;
    }
    if (op == Op.ITE) {
      return force(args[first.number != 0 ? 1 : 2], frame);
    }
    if (op == Op.NOT) {
      return Node.truth(first.number == 0);
    }
    long result = first.number;
    for (int i = 1; i < args.length; i++) {
      Node operand = force(args[i], frame);
      if (operand == null) {
        return null;
      }
      long n = operand.number;
      if (op == Op.LE) {
        return Node.truth(result <= n);
      } else if (op == Op.ADD || op == Op.MUL) {
        result = op == Op.ADD ? Math.addExact(result, n) : Math.multiplyExact(result, n);
      } else if (n == 0) {
        return strictly(code, frame);
      } else {
        long remainder = Math.floorMod(result, Math.absExact(n));
        result = op == Op.MOD ? remainder : Math.subtractExact(result, remainder) / n;
      }
    }
    return Node.scalar(result);
  }

  /**
   * Looks past a blocked argument for a decisive one. That argument may guard a recursive call,
   * which would be blocked on the same hole again and again, so the looking is rationed.
   */
  private @Nullable Node junction(boolean decisive, Code code, @Nullable Node[] frame) {
    boolean outermost = graph.isWholeFormula(code);
    int enclosing = passed.size();
    Node firstBlocker = null;
    long all = 0;
    for (Code arg : code.args) {
      if (outermost) {
        speculation = 0;
      } else if (firstBlocker != null && passed.size() == enclosing) {
        if (++speculation > MOST_SPECULATION || passed.contains(firstBlocker)) {
          break;
        }
        passed.add(firstBlocker);
      }
      reasons = 0;
      Node value = force(arg, frame);
      if (value != null && (value.number != 0) == decisive) {
        leave(enclosing);
        return value;
      }
      all |= reasons;
      if (value == null && firstBlocker == null) {
        firstBlocker = blocker;
      }
    }
    leave(enclosing);
    reasons = all;
    blocker = firstBlocker;
    return firstBlocker == null ? Node.truth(!decisive) : null;
  }

  private void leave(int enclosing) {
    if (passed.size() > enclosing) {
      passed.remove(enclosing);
    }
  }

  private @Nullable Node equal(Node left, Node right) {
    if (left == right) {
      return Node.TRUE;
    }
    step();
    Node a = force(left);
    Node b = a == null ? null : force(right);
    if (a == null || b == null) {
      return null;
    }
    if (a.number != b.number || a.constant != b.constant) {
      return Node.FALSE;
    }
    Node firstBlocker = null;
    long shapes = reasons;
    long all = shapes;
    for (int i = 0; i < a.parts.length; i++) {
      reasons = shapes;
      Node same = equal(a.field(i), b.field(i));
      if (same != null && same.number == 0) {
        return Node.FALSE;
      }
      all |= reasons;
      if (same == null && firstBlocker == null) {
        firstBlocker = blocker;
      }
    }
    reasons = all;
    blocker = firstBlocker;
    return firstBlocker == null ? Node.TRUE : null;
  }
}
