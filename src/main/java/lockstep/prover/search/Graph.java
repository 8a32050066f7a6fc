package lockstep.prover.search;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Element;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Term;
import lockstep.term.TheorySort;
import org.jspecify.annotations.Nullable;

/** Makes the nodes of a formula as the {@link LazyEvaluator} comes to need them. */
final class Graph {
  private static final int MOST_SLOTS = 2_000_000;

  private final Choices choices;
  private final Term formula;
  private final Map<Function, Code.Body> bodies = new LinkedHashMap<>();
  private final Map<Term, Node> literals = new LinkedHashMap<>();
  private Code.@Nullable Body compiled;
  private @Nullable Node root;
  private int slots;

  Graph(Term formula, Choices choices) {
    this.choices = choices;
    this.formula = formula;
  }

  /** The formula's node. A graph that has grown too large is started afresh. */
  Node root() {
    if (root == null || slots > MOST_SLOTS) {
      // Compiled late, since another engine often answers before this one has a turn.
      compiled = compiled != null ? compiled : Code.compile(List.of(), formula);
      slots = 0;
      root = node(compiled.root(), new Node[compiled.slots()]);
    }
    return root;
  }

  boolean isWholeFormula(Code code) {
    return compiled != null && code == compiled.root();
  }

  Node node(Code code, @Nullable Node[] frame) {
    Node node = frame[code.slot];
    if (node == null) {
      if (code.symbol == null && code.shared == null) {
        code.shared = code.term.isValue() ? literal(code.term) : choices.hole(code.term);
      }
      node = code.shared != null ? code.shared : Node.suspended(code, frame);
      frame[code.slot] = node;
    }
    return node;
  }

  Node literal(Term term) {
    if (term.sort() instanceof TheorySort) {
      return Node.constant(term);
    }
    Node node = literals.get(term);
    if (node == null) {
      if (term instanceof App app) {
        Node[] fields = new Node[app.args().size()];
        for (int i = 0; i < fields.length; i++) {
          fields[i] = literal(app.arg(i));
        }
        node = Node.value(((Constructor) app.symbol()).index(), fields);
      } else if (term instanceof IntLit number) {
        node = Node.scalar(number.value().longValueExact());
      } else {
        node =
            term instanceof Element e ? Node.scalar(e.index()) : Node.truth(term == BoolLit.TRUE);
      }
      literals.put(term, node);
    }
    return node;
  }

  /** The body of a call, in a new frame. */
  Node enter(Function function, Equation equation, Code call, @Nullable Node[] frame) {
    Code.Body body = call.callee;
    if (body == null) {
      body = bodies.get(function);
      if (body == null) {
        body = Code.compile(equation.parameters(), equation.body());
        bodies.put(function, body);
      }
      call.callee = body;
    }
    slots += body.slots();
    return node(body.root(), arguments(call, frame, body.slots()));
  }

  @Nullable Node[] arguments(Code code, @Nullable Node[] frame, int length) {
    Node[] nodes = new Node[length];
    for (int i = 0; i < code.args.length; i++) {
      nodes[i] = node(code.args[i], frame);
    }
    return nodes;
  }
}
