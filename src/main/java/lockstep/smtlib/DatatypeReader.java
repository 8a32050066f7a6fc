package lockstep.smtlib;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.smtlib.syntax.SExpr;
import lockstep.term.Datatype;
import lockstep.term.Sort;
import lockstep.term.Values;
import org.jspecify.annotations.Nullable;

/** Declarations of datatypes, in the syntax of SMT-LIB 2.6 and in Z3's older one. */
final class DatatypeReader {
  private record Draft(SortSymbol symbol, SExpr name, List<SExpr> constructors) {}

  private final Context context;
  private final @Nullable String theory;
  private final List<Draft> drafts = new ArrayList<>();

  /** In the old syntax a datatype's bare name means the datatype at the common parameters. */
  private final Map<String, Type> bareNames = new LinkedHashMap<>();

  DatatypeReader(Context context, boolean coinductive) {
    this.context = context;
    this.theory = coinductive ? "codatatypes" : null;
  }

  void one(SExpr name, SExpr body) {
    draft(name, body);
    finish();
  }

  void several(SExpr heads, SExpr bodies) {
    List<SExpr> sorts = heads.items("a list of sorts and their arities");
    List<SExpr> declarations = bodies.items("a list of datatypes");
    if (sorts.isEmpty() || !(sorts.get(0) instanceof SExpr.Group)) {
      legacy(TermReader.names(heads), declarations);
    } else if (sorts.size() != declarations.size()) {
      throw bodies.error(
          sorts.size() + " sorts are named but " + declarations.size() + " declared");
    } else {
      for (int i = 0; i < sorts.size(); i++) {
        List<SExpr> head = sorts.get(i).items(2, "a sort's name and arity");
        SortSymbol symbol = draft(head.get(0), declarations.get(i));
        if (TermReader.index(head.get(1)) != symbol.arity) {
          throw head.get(1)
              .error(head.get(0) + " is declared with " + symbol.arity + " parameters");
        }
      }
    }
    finish();
  }

  private void legacy(List<String> parameters, List<SExpr> declarations) {
    for (SExpr declaration : declarations) {
      List<SExpr> items = declaration.items("a datatype's name and constructors");
      if (items.isEmpty()) {
        throw declaration.unexpected("a datatype's name and constructors");
      }
      SortSymbol symbol = draft(items.get(0), parameters, items.subList(1, items.size()));
      bareNames.put(symbol.name, symbol.generic());
    }
  }

  private SortSymbol draft(SExpr name, SExpr body) {
    if (!body.startsWith("par")) {
      return draft(name, List.of(), body.items("a list of constructors"));
    }
    List<SExpr> items = body.items(3, "(par (parameters) (constructors))");
    return draft(
        name, TermReader.names(items.get(1)), items.get(2).items("a list of constructors"));
  }

  private SortSymbol draft(SExpr name, List<String> parameters, List<SExpr> constructors) {
    if (constructors.isEmpty()) {
      throw name.error("the datatype " + name + " has no constructor");
    }
    SortSymbol symbol = new SortSymbol(name.name(), parameters.size(), theory);
    symbol.parameters = parameters;
    symbol.complete = false;
    context.sorts.declare(name, symbol);
    drafts.add(new Draft(symbol, name, constructors));
    return symbol;
  }

  private void finish() {
    for (Draft draft : drafts) {
      readConstructors(draft);
    }
    for (Draft draft : drafts) {
      draft.symbol().complete = true;
    }
    for (Draft draft : drafts) {
      requireInhabited(draft);
    }
  }

  private void readConstructors(Draft draft) {
    SortSymbol symbol = draft.symbol();
    Map<String, Type> variables = new LinkedHashMap<>(bareNames);
    variables.putAll(Type.parameters(symbol.parameters));
    symbol.variants = new ArrayList<>();
    Set<String> seen = new LinkedHashSet<>();
    for (SExpr constructor : draft.constructors()) {
      List<SExpr> items =
          constructor instanceof SExpr.Group group ? group.items() : List.of(constructor);
      if (items.isEmpty()) {
        throw constructor.unexpected("a constructor");
      }
      List<SExpr> places = new ArrayList<>(List.of(items.get(0)));
      List<String> names = new ArrayList<>();
      List<Type> types = new ArrayList<>();
      for (SExpr field : items.subList(1, items.size())) {
        List<SExpr> parts = field.items(2, "a selector and its sort");
        places.add(parts.get(0));
        names.add(parts.get(0).name());
        types.add(context.sorts.type(parts.get(1), variables));
      }
      if (!seen.add(items.get(0).name())) {
        throw items.get(0).error(items.get(0) + " is already declared");
      }
      symbol.variants.add(new SortSymbol.Variant(items.get(0).name(), names, types));
      List<Callee> callees = context.members.callees(symbol, symbol.variants.size() - 1);
      for (int i = 0; i < callees.size(); i++) {
        context.symbols.declare(places.get(i), callees.get(i));
      }
    }
  }

  private void requireInhabited(Draft draft) {
    SortSymbol symbol = draft.symbol();
    int mark = context.trail.mark();
    Sort sample = context.sorts.instance(symbol, Collections.nCopies(symbol.arity, Sort.BOOL));
    if (sample instanceof Datatype datatype && !Values.isInhabited(datatype)) {
      throw draft.name().error("the datatype " + draft.name() + " has no finite value");
    }
    if (symbol.arity > 0) {
      context.trail.undo(mark);
    }
  }
}
