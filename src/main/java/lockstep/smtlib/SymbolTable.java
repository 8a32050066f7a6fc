package lockstep.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.smtlib.syntax.SExpr;
import lockstep.term.Constructor;
import lockstep.term.Function;
import lockstep.term.Selector;
import lockstep.term.Term;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/** The functions, constants and constructors in scope. A name may have several signatures. */
final class SymbolTable {
  /** A horizon that hides nothing. */
  static final int NOW = Integer.MAX_VALUE;

  private record Entry(Callee callee, int serial, int epoch, @Nullable Entry older) {}

  private final Context context;
  private final Map<String, Entry> newest = new LinkedHashMap<>();
  private final Map<Object, Boolean> hidden = new LinkedHashMap<>();
  private int serial;

  SymbolTable(Context context) {
    this.context = context;
  }

  void declare(SExpr at, Callee callee) {
    Entry older = newest.get(callee.name());
    for (Entry e = older; e != null && e.epoch() == context.epoch; e = e.older()) {
      if (e.callee().signature().equals(callee.signature())) {
        throw at.error(at + " is already declared");
      }
    }
    if (at.is("true") || at.is("false") || (at instanceof SExpr.Word && at.is("_"))) {
      throw at.error(at + " cannot be declared");
    }
    for (Entry e = older; e != null && e.epoch() != context.epoch; e = e.older()) {
      hide(e.callee());
    }
    context.trail.put(newest, callee.name(), new Entry(callee, nextSerial(), context.epoch, older));
  }

  private void hide(Callee callee) {
    context.trail.put(hidden, callee.name(), true);
    if (callee.body() instanceof Callee.Call call) {
      context.trail.put(hidden, call.function(), true);
    } else if (callee.body() instanceof Callee.Constant constant
        && constant.term() instanceof Var variable
        && variable.name().equals(callee.name())) {
      context.trail.put(hidden, variable, true);
    }
  }

  /** Whether some name has been declared again in a later epoch. */
  boolean hidesAny() {
    return !hidden.isEmpty();
  }

  /** The constants or functions that no later declaration hides. */
  <T> List<T> visible(List<T> things) {
    List<T> visible = new ArrayList<>(things);
    visible.removeAll(hidden.keySet());
    return visible;
  }

  /** The position of a new declaration, of a symbol or a sort, among all those of the script. */
  int nextSerial() {
    return ++serial;
  }

  /** Marks this point, so that a body that is read again later sees the same names. */
  int horizon() {
    return serial;
  }

  /** The meanings that the name had at the horizon, newest first. */
  List<Callee> lookup(String name, int horizon) {
    Entry first = newest.get(name);
    while (first != null && first.serial() > horizon) {
      first = first.older();
    }
    if (first == null) {
      return imported(name);
    }
    List<Callee> meanings = new ArrayList<>(1);
    for (Entry e = first; e != null && e.epoch() == first.epoch(); e = e.older()) {
      meanings.add(e.callee());
    }
    return meanings;
  }

  private List<Callee> imported(String name) {
    Object thing = context.imported(name);
    if (thing instanceof Term term) {
      return List.of(Callee.of(name, term));
    }
    if (thing instanceof Function function) {
      return List.of(Callee.of(name, function));
    }
    if (thing instanceof Constructor c) {
      Callee.Body body = new Members.Construct(context.members, c.index());
      return List.of(Callee.monomorphic(name, c.parameterSorts(), c.datatype(), body));
    }
    if (thing instanceof Selector s) {
      Callee.Body body = new Members.Select(context.members, s.constructor().index(), s.index());
      return List.of(Callee.monomorphic(name, List.of(s.constructor().datatype()), s.sort(), body));
    }
    return List.of();
  }

  Set<String> names() {
    return newest.keySet();
  }
}
