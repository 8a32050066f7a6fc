package lockstep.smtlib;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import lockstep.smtlib.printing.Lines;
import lockstep.smtlib.printing.Phrasing;
import lockstep.smtlib.printing.Printer;
import lockstep.smtlib.printing.Statement;
import lockstep.term.App;
import lockstep.term.Components;
import lockstep.term.Datatype;
import lockstep.term.Op;
import lockstep.term.Signature;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.proof.Arc;
import lockstep.term.proof.Block;
import lockstep.term.proof.Descent;
import lockstep.term.proof.Lemma;

/**
 * The lemmas of a proof for a person: SMT-LIB that can follow the script's definitions, with a
 * comment on how each is proved. Only those by induction are shown, since the rest follow from them
 * by unfolding.
 */
public final class Explanation {
  /** A lemma as it is shown, with the lemmas of its cycle and the assertions that it rests on. */
  private record Entry(Lemma lemma, Statement statement, List<Symbol> cycle, Set<Term> premises) {}

  private final Query query;
  private final Map<Symbol, Lemma> lemmas = new LinkedHashMap<>();
  private final Glossary glossary;
  private final List<Entry> shown = new ArrayList<>();

  /** The entry that says what a lemma says. */
  private final Map<Symbol, Entry> shownAs = new LinkedHashMap<>();

  private Explanation(ProofScope scope, ProofFile file) {
    this.query = scope.query;
    this.glossary = new Glossary(scope, Objects.requireNonNullElse(file.model(), Map.of()));
    collect(file.proof().blocks());
    Map<Symbol, Set<Term>> premises = new LinkedHashMap<>();
    for (List<Symbol> cycle : Components.of(lemmas.keySet(), this::needs)) {
      Set<Term> assumed = new LinkedHashSet<>();
      for (Symbol name : cycle) {
        assumed.addAll(lemma(name).assumptions());
        needs(name).forEach(needed -> assumed.addAll(premises.getOrDefault(needed, Set.of())));
        premises.put(name, assumed);
      }
      if (cycle.size() > 1 || needs(cycle.get(0)).contains(cycle.get(0))) {
        show(cycle, assumed);
      }
    }
    prune();
  }

  /** Needs a deep stack. */
  public static String of(Elaborator elaborator, Query query, ProofFile file) {
    try (ProofScope scope = new ProofScope(elaborator.context(), query)) {
      return new Explanation(scope, file).text();
    }
  }

  private void collect(List<Block> blocks) {
    for (Block block : blocks) {
      if (block instanceof Block.Prove prove) {
        prove.lemmas().forEach(lemma -> lemmas.put(lemma.name(), lemma));
      } else if (block instanceof Block.Define define) {
        define.functions().forEach(one -> glossary.define(one.function(), one.equation()));
      } else if (block instanceof Block.Holds holds) {
        collect(holds.blocks());
      }
    }
  }

  private Lemma lemma(Symbol name) {
    return Objects.requireNonNull(lemmas.get(name));
  }

  private List<Symbol> needs(Symbol name) {
    Lemma lemma = lemma(name);
    List<Symbol> needed = new ArrayList<>(lemma.closures());
    lemma.uses().forEach(use -> needed.add(use.symbol()));
    lemma.hypotheses().forEach(hypothesis -> needed.add(hypothesis.call().symbol()));
    needed.retainAll(lemmas.keySet());
    return needed;
  }

  /** Adds the lemmas of a cycle, which rest on these assertions. */
  private void show(List<Symbol> cycle, Set<Term> premises) {
    Set<Var> constants = new LinkedHashSet<>(glossary.constants);
    constants.addAll(Signature.of(premises).constants());

    for (Symbol name : cycle) {
      Lemma lemma = lemma(name);
      Term formula = glossary.expand(lemma.formula());
      // What holds of a goal's variable by no assumption holds of every value.
      Statement statement = new Statement(formula, constants, Subterms.variables(lemma.measures()));
      if (glossary.isOfInterest(statement.formula())
          && !lemma.name().name().startsWith(Lemma.DESCENT)) {
        Entry entry = new Entry(lemma, statement, cycle, premises);
        shown.add(entry);
        shownAs.put(name, entry);
      }
    }
  }

  /** Drops each lemma that another covers, unless it is needed on the way to that one. */
  private void prune() {
    for (int i = shown.size() - 1; i >= 0; i--) {
      Entry entry = shown.get(i);
      for (Entry other : shown) {
        if (!other.equals(entry)
            && entry.premises().containsAll(other.premises())
            && other.statement().covers(entry.statement())
            && shown.subList(0, shown.indexOf(other) + 1).stream()
                .allMatch(
                    user ->
                        user.cycle().equals(entry.cycle()) || !neighbours(user).contains(entry))) {
          shown.remove(i);
          shownAs.replaceAll((name, old) -> old.equals(entry) ? other : old);
          break;
        }
      }
    }
  }

  /** The other entries that the proof of one uses. */
  private Set<Entry> neighbours(Entry entry) {
    Set<Entry> found = new LinkedHashSet<>();
    Set<Symbol> seen = new LinkedHashSet<>();
    for (Deque<Symbol> work = new ArrayDeque<>(entry.cycle()); !work.isEmpty(); ) {
      Symbol next = work.remove();
      Entry other = shownAs.get(next);
      if (other != null && !other.equals(entry)) {
        found.add(other);
      }
      if ((other == null || entry.cycle().contains(next)) && seen.add(next)) {
        work.addAll(needs(next));
      }
    }
    return found;
  }

  private String text() {
    if (shown.isEmpty()) {
      return "; The proof needs no lemma.\n";
    }
    StringBuilder text = new StringBuilder("; The proof rests on ");
    text.append(shown.size()).append(shown.size() == 1 ? " lemma.\n" : " lemmas.\n");
    text.append(glossary.definitions(shown.stream().map(Entry::statement).toList()));
    Printer printer = glossary.printer;
    for (int i = 0; i < shown.size(); i++) {
      Statement statement = shown.get(i).statement();
      printer.push();
      String variables = glossary.variables.bind(statement.variables());
      text.append("; ")
          .append(comment(shown.get(i), i + 1).replaceAll("[\r\n]", " "))
          .append(".\n");
      String formula = printer.term(statement.formula());
      if (!statement.variables().isEmpty()) {
        formula = "(forall " + variables + " " + formula + ")";
      }
      text.append(
          Lines.of("(assert " + glossary.general(List.of(statement.formula()), formula) + ")"));
      printer.pop();
    }
    return text.toString();
  }

  private String comment(Entry entry, int number) {
    Set<Integer> partners = new TreeSet<>();
    Set<Integer> used = new TreeSet<>();
    for (Entry other : neighbours(entry)) {
      (other.cycle().equals(entry.cycle()) ? partners : used).add(shown.indexOf(other) + 1);
    }
    Set<Integer> lines = new TreeSet<>();
    for (Assertion assertion : query.all()) {
      if (entry.premises().contains(assertion.formula())) {
        lines.add(assertion.line());
      }
    }
    List<String> subjects = subjects(entry).stream().map(glossary.printer::term).toList();
    return "Lemma "
        + number
        + ", by induction"
        + (subjects.isEmpty() ? "" : " on " + list(subjects))
        + counted(", together with lemma", partners)
        + counted(", using lemma", used)
        + counted(", given line", lines);
  }

  /** The variables whose parts the hypotheses speak of, and the other measures that fall. */
  private List<Term> subjects(Entry entry) {
    Lemma lemma = entry.lemma();
    Set<Term> falling = new LinkedHashSet<>();
    List<App> calls = new ArrayList<>();
    for (Descent hypothesis : lemma.hypotheses()) {
      calls.add(hypothesis.call());
      for (Arc arc : hypothesis.arcs()) {
        if (arc.strict() || entry.cycle().size() > 1) {
          falling.add(Statement.measure(lemma.measures().get(arc.caller())));
        }
      }
    }
    Set<Term> sized = new LinkedHashSet<>();
    List<Term> subjects = new ArrayList<>();
    for (Term measure : falling) {
      List<Term> parts = measure.is(Op.ADD) ? measure.args() : List.of(measure);
      if (parts.stream().allMatch(Datatype::isSize)) {
        parts.forEach(part -> sized.add(part.arg(0)));
      } else {
        subjects.add(Phrasing.of(measure));
      }
    }
    List<Term> inspected = new ArrayList<>(sized);
    inspected.retainAll(Subterms.inspectedAmong(Subterms.of(calls)));
    subjects.addAll(inspected.isEmpty() && subjects.isEmpty() ? sized : inspected);
    Set<Var> known = Subterms.variables(entry.statement().formula());
    known.addAll(query.constants());
    subjects.removeIf(subject -> !known.containsAll(Subterms.variables(subject)));
    return subjects;
  }

  private static String counted(String phrase, Set<Integer> numbers) {
    List<String> items = numbers.stream().map(String::valueOf).toList();
    return items.isEmpty() ? "" : phrase + (items.size() > 1 ? "s " : " ") + list(items);
  }

  private static String list(List<String> items) {
    int last = items.size() - 1;
    return (last > 0 ? String.join(", ", items.subList(0, last)) + " and " : "") + items.get(last);
  }
}
