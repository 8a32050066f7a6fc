package lockstep.smtlib.printing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.term.App;
import lockstep.term.ArrayValue;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Domains;
import lockstep.term.Element;
import lockstep.term.Equation;
import lockstep.term.IntLit;
import lockstep.term.Lambda;
import lockstep.term.Op;
import lockstep.term.Operator;
import lockstep.term.Quantifier;
import lockstep.term.Roots;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.TheoryOp;
import lockstep.term.TheorySort;
import lockstep.term.Triggers;
import lockstep.term.Values;
import lockstep.term.Var;

/** Writes one term, with the lets that were planned for it and the names that its printer gives. */
final class TermWriter {
  private static final int MOST_LISTED = 1 << 16;

  private final Printer printer;
  private final Names names;
  private final Sharing sharing;
  private final StringBuilder out;
  private final Map<Term, String> lets = new LinkedHashMap<>();

  TermWriter(Printer printer, Names names, Sharing sharing, StringBuilder out) {
    this.printer = printer;
    this.names = names;
    this.sharing = sharing;
    this.out = out;
  }

  void whole(Term term) {
    withLets(sharing.outermost(), term);
  }

  private void withLets(List<Term> shared, Term body) {
    for (Term term : shared) {
      String name = names.invent(new Object(), "t");
      out.append("(let ((").append(name).append(' ');
      write(term);
      out.append(")) ");
      lets.put(term, name);
    }
    write(body);
    out.append(")".repeat(shared.size()));
  }

  private void write(Term term) {
    String let = lets.get(term);
    if (let != null) {
      out.append(let);
    } else if (TheoryOp.LAMBDA.heads(term)) {
      lambda(term);
    } else if (term.isValue()
        && printer.isCollection(term.sort())
        && isFinite(ArrayValue.of(term))) {
      collection(ArrayValue.of(term));
    } else if (TheoryOp.ROOT.heads(term)) {
      out.append(Roots.text(term));
    } else if (term instanceof App app) {
      application(app);
    } else if (term instanceof Quantifier quantifier) {
      quantifier(quantifier);
    } else if (term instanceof IntLit number && number.value().signum() < 0) {
      out.append('(')
          .append(operator(Op.NEG))
          .append(' ')
          .append(number.value().negate())
          .append(')');
    } else if (term instanceof Element element) {
      out.append(printer.element(element));
    } else {
      out.append(term instanceof Var ? printer.name(term) : term.toString());
    }
  }

  private void quantifier(Quantifier quantifier) {
    int mark = names.mark();
    out.append(quantifier.universal() ? "(forall " : "(exists ");
    out.append(printer.bind(quantifier.variables())).append(' ');
    String advice =
        printer.isFaithful() || quantifier.triggers().isEmpty() ? "" : advice(quantifier);
    out.append(advice.isEmpty() ? "" : "(! ");
    if (sharing.standsAlone(quantifier)) {
      new TermWriter(printer, names, Sharing.of(quantifier.body(), printer.small()), out)
          .whole(quantifier.body());
    } else {
      withLets(sharing.inside(quantifier), quantifier.body());
    }
    out.append(advice.isEmpty() ? ")" : advice + "))");
    names.release(mark);
  }

  /** The attributes for the patterns whose symbols are all declared. */
  private String advice(Quantifier quantifier) {
    Triggers triggers = quantifier.triggers().usable(quantifier.variables());
    StringBuilder text =
        new StringBuilder(
            triggers.weight() == Triggers.NONE.weight() ? "" : " :weight " + triggers.weight());
    for (List<Term> pattern : triggers.patterns()) {
      if (Subterms.of(pattern).stream().allMatch(this::isDeclared)) {
        text.append(" :pattern (")
            .append(String.join(" ", pattern.stream().map(printer::term).toList()))
            .append(')');
      }
    }
    return text.toString();
  }

  private boolean isDeclared(Term term) {
    if (!(term instanceof App app)) {
      return printer.knows(term) || (term.isValue() && !(term instanceof Element));
    }
    return printer.knows(app.symbol())
        || app.symbol() instanceof Op
        || (app.symbol() instanceof Operator operator && !operator.isAscribed());
  }

  private static boolean isFinite(ArrayValue value) {
    return value.otherwise() == Values.first(value.sort().range())
        || Domains.count(value.sort().domain()) <= MOST_LISTED;
  }

  private void collection(ArrayValue value) {
    boolean set = value.sort().range() == Sort.BOOL;
    Term absent = Values.first(value.sort().range());

    List<List<Term>> members =
        new ArrayList<>(
            value.otherwise() != absent
                ? Domains.tuples(value.sort().domain())
                : value.entries().keySet());
    members.removeIf(member -> value.get(member) == absent);
    members.sort(Comparator.comparing(member -> member.get(0)));
    if (members.isEmpty()) {
      out.append(set ? "(as set.empty " : "(as bag.empty ")
          .append(printer.sort(value.sort()))
          .append(')');
    }
    for (int i = 0; i < members.size(); i++) {
      boolean last = i == members.size() - 1;
      out.append(last ? "" : set ? "(set.union " : "(bag.union_disjoint ")
          .append(set ? "(set.singleton " : "(bag ");
      write(members.get(i).get(0));
      out.append(set ? ")" : " " + value.get(members.get(i)) + ")")
          .append(last ? ")".repeat(i) : " ");
    }
  }

  private void lambda(Term lambda) {
    List<Var> indices =
        Lambda.bound(lambda).stream().map(index -> new Var("i", index.sort())).toList();
    out.append(printer.lambda(new Equation(indices, Lambda.at(lambda, indices))));
  }

  private void application(App app) {
    List<Term> args = app.args();
    if (args.size() == 1 && (app.is(Op.AND) || app.is(Op.OR) || app.is(Op.ADD) || app.is(Op.MUL))) {
      write(args.get(0));
    } else if (args.isEmpty()) {
      out.append(app.symbol() instanceof Op op ? unit(op) : head(app));
    } else {
      out.append('(').append(head(app));
      for (Term arg : args) {
        out.append(' ');
        write(arg);
      }
      out.append(')');
    }
  }

  private static String unit(Op op) {
    return switch (op) {
      case AND -> "true";
      case OR -> "false";
      case MUL -> "1";
      default -> "0";
    };
  }

  private String operator(Op op) {
    return printer.knows(op) ? printer.name(op) : op.toString();
  }

  private String head(App app) {
    if (app.symbol() instanceof Op op) {
      return operator(op);
    }
    if (app.symbol() instanceof Operator operator) {
      if (printer.knows(operator)) {
        return printer.name(operator);
      }
      if (operator.op() == TheoryOp.MAP) {
        return "(_ map " + mapped(operator) + ")";
      }
      return operator.isAscribed()
          ? "(as " + operator + " " + printer.sort(app.sort()) + ")"
          : operator.toString();
    }
    if (app.symbol() instanceof Tester tester) {
      return "(_ is " + printer.name(tester.constructor()) + ")";
    }
    if (printer.isFaithful() && app.symbol() instanceof Constructor made && isAmbiguous(made)) {
      return "(as " + printer.name(made) + " " + printer.sort(made.datatype()) + ")";
    }
    return printer.name(app.symbol());
  }

  /** Z3 needs the signature of an operator that has several. */
  private String mapped(Operator map) {
    List<String> ranges =
        map.parameterSorts().stream()
            .map(array -> printer.sort(((TheorySort) array).range()))
            .toList();
    return "("
        + map.mapped()
        + " ("
        + String.join(" ", ranges)
        + ") "
        + printer.sort(((TheorySort) map.resultSort()).range())
        + ")";
  }

  /** Whether a reader could fail to tell which instance of a datatype the constructor builds. */
  private static boolean isAmbiguous(Constructor constructor) {
    Datatype datatype = constructor.datatype();
    List<Sort> fields = constructor.parameterSorts();
    return !datatype.arguments().isEmpty()
        && !fields.contains(datatype)
        && !(datatype.constructors().size() == 1 && fields.equals(datatype.arguments()));
  }
}
