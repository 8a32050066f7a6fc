package lockstep.horn.ice;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import lockstep.horn.feature.Catalogue;
import lockstep.horn.feature.Features;
import lockstep.program.library.Fold;
import lockstep.program.library.ListFunctions;
import lockstep.program.library.Measures;
import lockstep.program.library.Measures.Pivoted;
import lockstep.program.library.Ordering;
import lockstep.program.library.Ordering.Against;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/** The atoms and numbers that the model of a predicate may mention, simplest first. */
final class Vocabulary {
  private static final int MOST_APPLICATIONS = 12;
  private static final int MOST_NUMBERS = 14;
  private static final int MOST_ATOMS = 600;

  /** Formulas and integer terms over the parameters of one predicate. */
  record Words(List<Term> atoms, List<Term> numbers) {}

  private record Concatenation(Function append, Function reverse) {}

  private final Features basic = new Features();
  private final Catalogue.Named features;
  private final List<Function> functions;
  private final List<IntLit> constants;
  private final Map<Sort, Concatenation> lists = new LinkedHashMap<>();

  Vocabulary(ClauseSystem system, Collection<Function> defined, Budget budget) {
    functions = new ArrayList<>(defined);
    features = Catalogue.named(system, defined, basic, budget);
    constants = Catalogue.constants(system);
    for (Datatype datatype : basic.openSorts(system)) {
      addLibrary(datatype.shape());
    }
  }

  /** Elements are compared where each node stores just one, and ordered where that is a number. */
  private void addLibrary(DatatypeShape shape) {
    List<Selector> payload = shape.letters();
    Measures elements = null;
    boolean ranked = false;
    if (shape.arity() > 0 && payload.size() == 1) {
      Sort element = payload.get(0).sort();
      ranked = basic.isNumber(element);
      elements = new Measures(element, this::rank);
    }
    if (shape.arity() == 1) {
      ListFunctions library = new ListFunctions(shape.sort());
      lists.put(shape.sort(), new Concatenation(library.append(), library.reverse()));
      functions.addAll(List.of(library.prefix(), library.suffix()));
      if (ranked) {
        functions.add(library.pointwise("pointwise-le", (a, b) -> Terms.le(rank(a), rank(b))));
        functions.add(library.pointwise("pointwise-lt", (a, b) -> Terms.lt(rank(a), rank(b))));
      }
      if (elements != null) {
        functions.add(library.subset(elements));
      }
    }
    if (elements != null) {
      for (Fold fold : measures(elements, ranked, shape.arity() == 2)) {
        functions.add(fold.function(shape.sort()));
      }
    }
  }

  private static List<Fold> measures(Measures elements, boolean ranked, boolean binary) {
    List<Fold> folds = new ArrayList<>();
    Stream.of(Pivoted.AVOIDS, Pivoted.ALL_EQUAL).map(elements::fold).forEach(folds::add);
    if (ranked) {
      Stream.of(Pivoted.AT_MOST, Pivoted.AT_LEAST, Pivoted.BELOW, Pivoted.ABOVE)
          .map(elements::fold)
          .forEach(folds::add);
    }
    if (ranked && binary) {
      folds.add(elements.fold(Ordering.STRICT_SEARCH_TREE, Against.EACH));
      folds.add(elements.fold(Ordering.SEARCH_TREE, Against.EACH));
    }
    folds.add(elements.fold(Pivoted.OCCURRENCES));
    return folds;
  }

  private Term rank(Term element) {
    return basic.of(element).get(0);
  }

  Words of(List<Var> parameters) {
    List<Term> calls = new ArrayList<>();
    for (Function function : functions) {
      applications(
          function, new ArrayList<>(), parameters, calls.size() + MOST_APPLICATIONS, calls);
    }
    Set<Term> atoms = new LinkedHashSet<>();
    Set<Term> scalars = new LinkedHashSet<>(basic.of(parameters));
    Set<Term> picks = new LinkedHashSet<>();
    List<Term> plain = new ArrayList<>();
    for (Var parameter : parameters) {
      if (basic.isExact(parameter.sort())) {
        plain.addAll(basic.of(parameter));
      }
      if (parameter.sort() instanceof Datatype datatype) {
        datatype.constructors().forEach(c -> atoms.add(Terms.is(c, parameter)));
      }
    }
    List<Term> data = new ArrayList<>(parameters);
    calls.forEach(call -> (basic.isExact(call.sort()) ? scalars : data).add(call));
    data.addAll(concatenations(parameters));
    for (Term term : data) {
      for (Var parameter : parameters) {
        if (parameter.sort() == term.sort() && !basic.isExact(term.sort())) {
          atoms.add(Terms.eq(parameter, term));
        }
      }
    }
    for (Equation feature : features.all()) {
      for (Term part : basic.parts(parameters)) {
        if (part.sort() == feature.parameters().get(0).sort()) {
          (features.picks().contains(feature) ? picks : scalars)
              .add(Substitution.body(feature, List.of(part)));
        }
      }
    }
    List<Term> amounts = new ArrayList<>();
    for (Term scalar : new LinkedHashSet<>(basic.of(List.copyOf(scalars)))) {
      (scalar.sort() == Sort.BOOL ? atoms : amounts).add(scalar);
    }
    // Stored numbers are compared with each other, and amounts with each other. An argument is
    // both.
    plain.removeIf(term -> term.sort() == Sort.BOOL);
    plain.addAll(picks);
    addComparisons(plain, atoms);
    addComparisons(amounts, atoms);
    Set<Term> numbers = new LinkedHashSet<>(first(amounts));
    numbers.addAll(first(plain));
    return new Words(
        atoms.stream()
            .filter(atom -> !atom.isValue())
            .map(atom -> atom.is(Op.NOT) ? atom.arg(0) : atom)
            .distinct()
            .limit(MOST_ATOMS)
            .toList(),
        List.copyOf(numbers));
  }

  private static List<Term> first(List<Term> numbers) {
    return numbers.subList(0, Math.min(numbers.size(), MOST_NUMBERS));
  }

  private void addComparisons(List<Term> numbers, Set<Term> atoms) {
    List<Term> others = new ArrayList<>(List.of(IntLit.ZERO));
    others.addAll(constants);
    for (Term number : first(numbers)) {
      for (Term other : others) {
        atoms.addAll(
            List.of(Terms.eq(number, other), Terms.le(number, other), Terms.le(other, number)));
      }
      others.add(number);
    }
  }

  /** The function at distinct parameters, until there are so many calls. */
  private static void applications(
      Function function, List<Var> chosen, List<Var> parameters, int most, List<Term> calls) {
    if (chosen.size() == function.parameterSorts().size()) {
      calls.add(App.of(function, chosen));
      return;
    }
    for (Var parameter : parameters) {
      if (calls.size() < most
          && parameter.sort() == function.parameterSorts().get(chosen.size())
          && !chosen.contains(parameter)) {
        chosen.add(parameter);
        applications(function, chosen, parameters, most, calls);
        chosen.remove(chosen.size() - 1);
      }
    }
  }

  private List<Term> concatenations(List<Var> parameters) {
    List<Term> terms = new ArrayList<>();
    for (Var left : parameters) {
      Concatenation library = lists.get(left.sort());
      if (library != null) {
        Term reversed = App.of(library.reverse(), left);
        terms.add(reversed);
        for (Var right : parameters) {
          if (right != left && right.sort() == left.sort()) {
            terms.add(App.of(library.append(), left, right));
            terms.add(App.of(library.append(), reversed, right));
            terms.add(App.of(library.append(), left, App.of(library.reverse(), right)));
          }
        }
      }
    }
    return terms;
  }
}
