package lockstep.smtlib;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lockstep.smtlib.printing.Printer;
import lockstep.smtlib.syntax.HeapGuard;
import lockstep.term.Function;
import lockstep.term.Sort;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/** All that is in scope at one point of a script. Every change goes on the trail. */
final class Context {
  final Trail trail = new Trail();
  final SortTable sorts = new SortTable(this);
  final SymbolTable symbols = new SymbolTable(this);
  final Prelude prelude = new Prelude(this);
  final Theories theories = new Theories(this);
  final FiniteSorts collections = new FiniteSorts();
  final Lambdas lambdas = new Lambdas(this);
  final Members members = new Members(this);
  final HeapGuard heap = new HeapGuard();

  /** The declared constants, the declared functions, and the defined ones, in order. */
  final List<Var> constants = new ArrayList<>();

  final List<Function> declared = new ArrayList<>();
  final List<Function> defined = new ArrayList<>();
  final List<GenericDefinition> templates = new ArrayList<>();

  /** The terms that have a {@code :named} attribute. */
  final List<Assertion> named = new ArrayList<>();

  /** A name from an earlier epoch may be declared again, which hides it. */
  int epoch;

  /** The sorts that stand for the type variables of the goal or definition being read. */
  Map<String, Sort> typeVariables = Map.of();

  /** Whether anything has been read that {@link Abstractions} must look for. */
  boolean approximate;

  /** Whether the command is a goal whose axioms are not all read yet. */
  boolean axiomsFollow;

  boolean totalSelectors;

  /** Whether a selector has been given its meaning, so that the option above comes too late. */
  boolean selected;

  /** What the current command has spent on instances and on expanding lambdas. */
  int instances;

  int expansions;

  private final @Nullable Printer printer;

  /** Names that the printer has given are in scope. */
  Context(@Nullable Printer printer) {
    this.printer = printer;
  }

  void reset() {
    trail.undo(0);
    prelude.reset();
    collections.reset();
    approximate = false;
    totalSelectors = false;
    selected = false;
  }

  @Nullable Object imported(String name) {
    return printer == null ? null : printer.lookup(name);
  }
}
