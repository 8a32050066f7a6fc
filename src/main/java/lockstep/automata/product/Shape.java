package lockstep.automata.product;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lockstep.program.Calls;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;

/**
 * Calls in a canonical order, with their tracks numbered and their scalars taken out as slots.
 * Calls with equal keys differ only in those.
 */
final class Shape {
  private static final int MOST_NODES = 3000;

  /** A scalar position: what stands there, and the sort and name that the position declares. */
  record Slot(Term value, Sort sort, String name) {}

  private final Map<Symbol, Integer> symbols;
  private final Map<Term, Integer> colours = new LinkedHashMap<>();
  private final Map<Term, Integer> numbers = new LinkedHashMap<>();
  private final List<Call> calls = new ArrayList<>();
  private final List<Object> key = new ArrayList<>();
  private final List<Var> tracks = new ArrayList<>();
  private final List<Slot> slots = new ArrayList<>();
  private int nodes;

  /** The symbols' numbers are shared by a product's shapes, so that order ignores names. */
  Shape(List<Call> unordered, Map<Symbol, Integer> symbols) {
    this.symbols = symbols;
    Map<Term, Integer> refined = new LinkedHashMap<>();
    for (Call call : unordered) {
      colour(call.term(), hash(call), refined);
    }
    colours.putAll(refined);
    Map<Integer, List<Call>> ordered = new TreeMap<>();
    for (Call call : unordered) {
      ordered.computeIfAbsent(hash(call), hash -> new ArrayList<>()).add(call);
    }
    for (List<Call> alike : ordered.values()) {
      calls.addAll(alike);
    }
    for (Call call : calls) {
      read(call.term());
      readScalar(call.result(), call.term().sort(), resultName(call.term()));
    }
  }

  List<Object> key() {
    return key;
  }

  List<Var> tracks() {
    return tracks;
  }

  List<Slot> slots() {
    return slots;
  }

  private int hash(Call call) {
    return 3 * hash(call.term()) + hash(call.result());
  }

  private int hash(Term term) {
    if (++nodes > 8 * MOST_NODES) {
      throw new GaveUp("a state of the product is too large");
    }
    if (term instanceof BoolLit literal) {
      return literal.value() ? 1 : 2;
    }
    if (!(term instanceof App app) || !(Calls.isData(term) || isCall(term))) {
      return colours.getOrDefault(term, 0);
    }
    symbols.putIfAbsent(app.symbol(), symbols.size() + 1);
    int hash = symbols.getOrDefault(app.symbol(), 0) * 0x9E3779B9;
    for (Term arg : app.args()) {
      hash = app.is(Op.EQ) ? hash + hash(arg) : Integer.rotateLeft(hash, 7) * 31 + hash(arg);
    }
    return hash;
  }

  private static boolean isCall(Term term) {
    return Calls.isPending(term) || Calls.isUnspecified(term);
  }

  /** A track's colour sums up the places where it occurs. */
  private static void colour(Term term, int place, Map<Term, Integer> colours) {
    if (term instanceof Var) {
      colours.put(term, colours.getOrDefault(term, 0) + (place ^ (place >>> 13)));
    }
    for (int i = 0; i < term.args().size(); i++) {
      if (Calls.isData(term.arg(i))) {
        colour(term.arg(i), (place + (term.is(Op.EQ) ? 1 : i + 1)) * 0x85EBCA6B, colours);
      }
    }
  }

  private List<Term> orderedArgs(App app) {
    return app.is(Op.EQ) && hash(app.arg(0)) > hash(app.arg(1))
        ? List.of(app.arg(1), app.arg(0))
        : app.args();
  }

  private void read(Term term) {
    Integer number = numbers.putIfAbsent(term, numbers.size());
    if (number != null) {
      key.add(number);
    } else if (term instanceof App app) {
      key.add(app.symbol());
      List<Term> args = orderedArgs(app);
      for (int i = 0; i < args.size(); i++) {
        if (Calls.isData(args.get(i))) {
          read(args.get(i));
        } else if (app.symbol() instanceof Constructor constructor) {
          readScalar(
              args.get(i),
              constructor.parameterSorts().get(i),
              constructor.selectors().get(i).name());
        } else if (!(app.symbol() instanceof Function function)) {
          throw new GaveUp("the product does not read datatypes inside " + app.symbol());
        } else {
          Equation equation = function.equation();
          String name = equation == null ? "x" : equation.parameters().get(i).name();
          readScalar(args.get(i), function.parameterSorts().get(i), name);
        }
      }
    } else {
      key.add(term.sort());
      tracks.add((Var) term);
    }
  }

  /** Known Booleans are part of the control state. */
  private void readScalar(Term value, Sort sort, String name) {
    key.add(value instanceof BoolLit ? value : sort);
    if (!(value instanceof BoolLit)) {
      slots.add(new Slot(value, sort, name));
    }
  }

  private static String resultName(App call) {
    return call.symbol() instanceof Op ? "equal" : call.symbol().toString();
  }

  /** The same calls over other tracks and slot values. */
  List<Call> with(List<Var> otherTracks, List<Term> values) {
    Map<Term, Term> built = new LinkedHashMap<>();
    for (int i = 0; i < tracks.size(); i++) {
      built.put(tracks.get(i), otherTracks.get(i));
    }
    Iterator<Term> supply = values.iterator();
    List<Call> result = new ArrayList<>();
    for (Call call : calls) {
      App term = (App) build(call.term(), built, supply);
      result.add(new Call(term, call.result() instanceof BoolLit ? call.result() : supply.next()));
    }
    return result;
  }

  private Term build(Term term, Map<Term, Term> built, Iterator<Term> supply) {
    Term known = built.get(term);
    if (known != null) {
      return known;
    }
    App app = (App) term;
    List<Term> args = new ArrayList<>();
    for (Term arg : orderedArgs(app)) {
      args.add(
          Calls.isData(arg)
              ? build(arg, built, supply)
              : arg instanceof BoolLit ? arg : supply.next());
    }
    Term result = App.of(app.symbol(), args);
    built.put(term, result);
    return result;
  }
}
