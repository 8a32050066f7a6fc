package lockstep.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lockstep.smtlib.syntax.SExpr;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.proof.Arc;
import lockstep.term.proof.Block;
import lockstep.term.proof.Descent;
import lockstep.term.proof.Lemma;
import lockstep.term.proof.Proof;
import org.jspecify.annotations.Nullable;

/** Reads the blocks of a proof file. */
final class ProofReader {
  private static final String LEMMA = "(name (variables) formula clauses)";

  /** A lemma before its clauses are read, which may name all the formulas of its block. */
  private record Statement(Function name, List<Var> variables, Term formula, TermReader reader) {}

  private final ProofScope scope;
  private final ProofFunctions functions;
  private final List<Term> assertions;
  private Map<String, Function> lemmas = new LinkedHashMap<>();

  /** What may be assumed here, by the number of its assertion. */
  private Map<Integer, Term> assumable = new LinkedHashMap<>();

  ProofReader(ProofScope scope) {
    this.scope = scope;
    this.functions = new ProofFunctions(scope);
    this.assertions = scope.query.formulas();
  }

  ProofFile read(List<SExpr> text) {
    List<SExpr> items = afterVersion(text);
    boolean refutes =
        items.stream().anyMatch(ProofReader::hasFalse)
            || (scope.query.kind() == Query.Kind.FORMULA
                && items.stream().noneMatch(ProofReader::isModel));
    for (int i = 0; refutes && i < assertions.size(); i++) {
      assumable.put(i, assertions.get(i));
    }
    List<Block> blocks = new ArrayList<>();
    for (SExpr item : items) {
      boolean defines = isModel(item);
      if (refutes && (defines || item.startsWith("holds"))) {
        throw new Meaningless("the proof", item.line(), "it has a model, and is to prove false");
      } else if (defines) {
        functions.model(item);
      } else if (item.startsWith("holds")) {
        blocks.add(holds((SExpr.Group) item));
      } else {
        block(item, blocks);
      }
    }
    return new ProofFile(refutes ? null : functions.model, new Proof(blocks));
  }

  private static List<SExpr> afterVersion(List<SExpr> text) {
    if (text.isEmpty() || !text.get(0).startsWith("version")) {
      return text;
    }
    SExpr version = text.get(0).items(2, "(version numeral)").get(1);
    if (!version.toString().equals(Integer.toString(ProofFile.VERSION))) {
      throw version.error(
          "the proof has format version %s, and this Lockstep reads only version %d"
              .formatted(version.brief(), ProofFile.VERSION));
    }
    return text.subList(1, text.size());
  }

  private static boolean isModel(SExpr item) {
    return Stream.of("define-fun", "define-fun-rec", "define-funs-rec").anyMatch(item::startsWith);
  }

  private static boolean hasFalse(SExpr block) {
    return block.startsWith("prove")
        && block.items("a block").stream()
            .anyMatch(l -> l instanceof SExpr.Group g && g.size() > 2 && g.get(2).is("false"));
  }

  private void block(SExpr item, List<Block> blocks) {
    if (item.startsWith("declare-fun")) {
      functions.declare(item);
    } else if (item.startsWith("define")) {
      blocks.add(functions.define(((SExpr.Group) item).from(1)));
    } else if (item.startsWith("prove")) {
      blocks.add(prove(((SExpr.Group) item).from(1)));
    } else {
      throw item.unexpected("a block of a proof, such as (prove ...) or (define ...)");
    }
  }

  private Block holds(SExpr.Group group) {
    if (group.size() < 2) {
      throw group.unexpected("(holds assertion blocks)");
    }
    int index = TermReader.index(group.get(1));
    if (index >= assertions.size()) {
      throw new Meaningless("the proof", group.line(), "there is no assertion " + index);
    }
    Map<String, Function> outer = lemmas;
    lemmas = new LinkedHashMap<>(outer);
    assumable = Map.of(index, Operators.not(assertions.get(index)));
    List<Block> blocks = new ArrayList<>();
    group.from(2).forEach(item -> block(item, blocks));
    lemmas = outer;
    assumable = Map.of();
    return new Block.Holds(assertions.get(index), blocks);
  }

  private Block prove(List<SExpr> written) {
    written.forEach(ProofReader::requireShape);
    List<Statement> statements = new ArrayList<>();
    for (SExpr lemma : written) {
      List<SExpr> items = lemma.items(LEMMA);
      statements.add(Meaningless.blame(items.get(0), () -> statement(items)));
    }
    List<Lemma> block = new ArrayList<>();
    for (Statement statement : statements) {
      SExpr.Group lemma = (SExpr.Group) written.get(block.size());
      block.add(Meaningless.blame(lemma.get(0), () -> lemma(statement, lemma.from(3))));
    }
    return new Block.Prove(block);
  }

  private static void requireShape(SExpr lemma) {
    List<SExpr> items = lemma.items(LEMMA);
    if (items.size() < 3) {
      throw lemma.unexpected(LEMMA);
    }
    TermReader.parameterSorts(items.get(1));
    for (SExpr clause : items.subList(3, items.size())) {
      List<SExpr> parts = clause.items("a clause");
      if (clause.startsWith("hyp") && parts.size() > 1) {
        ProofScope.arcs(parts.subList(2, parts.size()));
      } else if (clause.startsWith("assume")) {
        parts.stream().skip(1).forEach(TermReader::index);
      } else if (clause.startsWith("whole")
          ? parts.size() > 1
          : Stream.of("measure", "use", "always").noneMatch(clause::startsWith)) {
        throw clause.unexpected("a clause: measure, assume, use, hyp, always or whole");
      }
    }
  }

  private Statement statement(List<SExpr> items) {
    SExpr name = items.get(0);
    List<Var> variables = functions.variables(items.get(1));
    Map<String, Var> named = TermReader.byName(variables);
    SExpr written = items.get(2);
    Term formula;
    if (scope.builtIn(written).equals("equation")) {
      Function function = function(written.items(2, "(equation function)").get(1));
      Equation equation = functions.given(function);
      if (equation == null || !function.parameterSorts().equals(Sorts.of(variables))) {
        throw written.error(function + " has no equation over such variables");
      }
      for (int i = 0; i < variables.size(); i++) {
        named.put(variables.get(i).name(), equation.parameters().get(i));
      }
      variables = equation.parameters();
      formula = Lemma.stating(function, equation);
    } else {
      formula = scope.reader(named, new ArrayList<>()).term(written, Sort.BOOL);
      scope.number(formula);
    }
    Function lemma = new Function(name.name(), Sorts.of(variables), Sort.BOOL, name.line());
    if (lemmas.putIfAbsent(name.name(), lemma) != null) {
      throw name.error("another lemma has its name");
    }
    return new Statement(lemma, variables, formula, scope.reader(named, new ArrayList<>()));
  }

  private Function function(SExpr name) {
    List<Function> found = new ArrayList<>();
    for (Callee callee : scope.lookup(name.name())) {
      if (callee.body() instanceof Callee.Call call) {
        found.add(call.function());
      }
    }
    if (found.size() != 1) {
      throw name.unexpected("the name of one function");
    }
    return found.get(0);
  }

  private Lemma lemma(Statement statement, List<SExpr> clauses) {
    TermReader reader = statement.reader();
    List<Term> measures = new ArrayList<>();
    List<Term> assumptions = new ArrayList<>();
    List<App> uses = new ArrayList<>();
    List<Descent> hypotheses = new ArrayList<>();
    List<Function> closures = new ArrayList<>();
    for (SExpr clause : clauses) {
      List<SExpr> parts = ((SExpr.Group) clause).from(1);
      if (clause.startsWith("hyp")) {
        List<Arc> arcs = ProofScope.arcs(parts.subList(1, parts.size()));
        App call = ofLemma(parts.get(0), reader);
        if (call == null) {
          throw parts.get(0).unexpected("an instance of a lemma");
        }
        hypotheses.add(new Descent(call, arcs));
        continue;
      }
      for (SExpr part : parts) {
        if (clause.startsWith("measure")) {
          measures.add(reader.term(part, Sort.INT));
        } else if (clause.startsWith("assume")) {
          assumptions.add(assumption(part));
        } else if (clause.startsWith("always")) {
          Function lemma = lemmas.get(part.name());
          closures.add(lemma != null ? lemma : function(part));
        } else {
          use(part, reader, uses);
        }
      }
    }
    boolean listed = clauses.stream().anyMatch(clause -> clause.startsWith("assume"));
    return new Lemma(
        statement.name(),
        statement.variables(),
        statement.formula(),
        measures,
        listed ? assumptions : List.copyOf(assumable.values()),
        uses,
        hypotheses,
        closures,
        clauses.stream().anyMatch(clause -> clause.startsWith("whole")));
  }

  private Term assumption(SExpr number) {
    Term assumption = assumable.get(TermReader.index(number));
    if (assumption == null) {
      throw number.error("it cannot assume assertion " + number);
    }
    return assumption;
  }

  private void use(SExpr expr, TermReader reader, List<App> uses) {
    App lemma = ofLemma(expr, reader);
    Term instance = lemma != null ? lemma : reader.term(expr);
    if (instance instanceof App call) {
      uses.add(call);
    } else if (instance != BoolLit.TRUE) {
      throw expr.error(expr.brief() + " is no definition and no earlier lemma");
    }
  }

  /** The instance, or null if its head is no lemma. */
  private @Nullable App ofLemma(SExpr expr, TermReader reader) {
    List<SExpr> items = expr instanceof SExpr.Group group ? group.items() : List.of(expr);
    SExpr head = items.isEmpty() ? expr : items.get(0);
    Function lemma =
        head instanceof SExpr.Word || head instanceof SExpr.Quoted ? lemmas.get(head.name()) : null;
    if (lemma == null) {
      return null;
    }
    List<Sort> sorts = lemma.parameterSorts();
    if (sorts.size() != items.size() - 1) {
      throw expr.error(Arguments.miscount(lemma.name(), sorts.size(), items.size() - 1));
    }
    List<Term> arguments = new ArrayList<>();
    for (Sort sort : sorts) {
      arguments.add(reader.term(items.get(arguments.size() + 1), sort));
    }
    return App.of(lemma, arguments);
  }
}
