package lockstep.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.smtlib.syntax.SExpr;
import lockstep.term.App;
import lockstep.term.Definition;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;

/** Declarations and definitions of functions, with TIP's {@code par}. */
final class DefinitionReader {
  /** A function's name and signature. */
  record Header(
      SExpr name,
      List<String> typeParameters,
      List<String> parameterNames,
      List<Type> parameters,
      Type result) {

    Callee callee(Callee.Body body) {
      return new Callee(name.name(), typeParameters, parameters, result, body);
    }
  }

  /** A declared polymorphic function: unrelated functions, one for each choice of sorts. */
  private record Family(Context context, SExpr name, Map<Map<String, Sort>, Function> instances)
      implements Callee.Body {
    @Override
    public Term apply(List<Term> arguments, Sort result, Map<String, Sort> types) {
      Function function = instances.get(types);
      if (function == null) {
        function = new Function(name.name(), Sorts.of(arguments), result, name.line());
        context.trail.put(instances, Map.copyOf(types), function);
        context.trail.add(context.declared, function);
      }
      return App.of(function, arguments);
    }
  }

  private final Context context;

  DefinitionReader(Context context) {
    this.context = context;
  }

  Var constant(SExpr name, Sort sort) {
    Var constant = new Var(name.name(), sort);
    context.symbols.declare(name, Callee.of(name.name(), constant));
    context.trail.add(context.constants, constant);
    return constant;
  }

  Function function(SExpr name, List<Sort> parameters, Sort result) {
    Function function = new Function(name.name(), parameters, result, name.line());
    context.symbols.declare(name, Callee.of(name.name(), function));
    context.trail.add(context.declared, function);
    return function;
  }

  /**
   * The rest of {@code declare-fun}, or of {@code declare-const}, which has no parameter list.
   * Among clauses a Boolean constant is a predicate.
   */
  void declare(SExpr.Group command, boolean horn) {
    boolean constant = command.startsWith("declare-const");
    String shape = constant ? "(declare-const name sort)" : "(declare-fun name (sorts) sort)";
    if (command.size() < 3) {
      throw command.unexpected(shape);
    }
    SExpr name = command.get(1);
    List<String> typeParameters = List.of();
    List<SExpr> rest = Why3Dialect.reshape(command.from(2));
    if (rest.size() == 1 && rest.get(0).startsWith("par")) {
      List<SExpr> par = rest.get(0).items(3, "(par (parameters) signature)");
      typeParameters = TermReader.names(par.get(1));
      rest = constant ? par.subList(2, 3) : par.get(2).items("((sorts) sort)");
    }
    if (rest.size() != (constant ? 1 : 2)) {
      throw command.unexpected(shape);
    }
    List<SExpr> sorts = constant ? List.of() : rest.get(0).items("a list of sorts");
    Header header = header(name, typeParameters, List.of(), sorts, rest.get(rest.size() - 1));
    if (!typeParameters.isEmpty()) {
      context.symbols.declare(
          name, header.callee(new Family(context, name, new LinkedHashMap<>())));
    } else if (sorts.isEmpty() && !(horn && resultSort(header) == Sort.BOOL)) {
      constant(name, resultSort(header));
    } else {
      function(name, context.sorts.instantiate(header.parameters(), Map.of()), resultSort(header));
    }
  }

  /** The headers and bodies of a {@code define-} command. */
  record Group(List<Header> headers, List<SExpr> bodies, boolean recursive) {}

  Group group(SExpr.Group command) {
    if (command.startsWith("define-funs-rec")) {
      List<SExpr> items = command.items(3, "(define-funs-rec (signatures) (bodies))");
      List<Header> headers = new ArrayList<>();
      for (SExpr signature : items.get(1).items("a list of signatures")) {
        headers.add(header(signature, Why3Dialect.reshape(signature.items("a signature"))));
      }
      return new Group(
          headers, items.get(2).items(headers.size(), "a body for each function"), true);
    }
    Header header;
    List<SExpr> parts = Why3Dialect.reshape(command.items());
    if (command.startsWith("define-const")) {
      List<SExpr> items = command.items(4, "(define-const name sort term)");
      header = header(items.get(1), List.of(), List.of(), List.of(), items.get(2));
    } else {
      header = header(command, parts.subList(1, Math.max(1, parts.size() - 1)));
    }
    SExpr body = parts.get(parts.size() - 1);
    return new Group(List.of(header), List.of(body), command.startsWith("define-fun-rec"));
  }

  private Header header(SExpr at, List<SExpr> items) {
    List<String> typeParameters = List.of();
    List<SExpr> signature = items.isEmpty() ? items : items.subList(1, items.size());
    if (signature.size() == 1 && signature.get(0).startsWith("par")) {
      List<SExpr> par = signature.get(0).items(3, "(par (parameters) signature)");
      typeParameters = TermReader.names(par.get(1));
      signature = par.get(2).items("((parameters) sort)");
    }
    if (signature.size() != 2) {
      throw at.error("a definition needs a name, a list of parameters, a sort and a body");
    }
    SExpr list = signature.get(0);
    List<String> names = TermReader.parameterNames(list);
    return header(
        items.get(0), typeParameters, names, TermReader.parameterSorts(list), signature.get(1));
  }

  private Header header(
      SExpr name,
      List<String> typeParameters,
      List<String> names,
      List<SExpr> sorts,
      SExpr result) {
    Map<String, Type> variables = Type.parameters(typeParameters);
    List<Type> parameters = new ArrayList<>();
    for (SExpr sort : sorts) {
      parameters.add(context.sorts.type(sort, variables));
    }
    return new Header(
        name, typeParameters, names, parameters, context.sorts.type(result, variables));
  }

  void define(Group group) {
    List<Callee> callees = new ArrayList<>();
    for (Header header : group.headers()) {
      SExpr body = group.bodies().get(callees.size());
      callees.add(
          header.callee(
              needsInstances(header)
                  ? new GenericDefinition(context, header, body, group.recursive())
                  : new Callee.Call(plain(header))));
    }
    if (group.recursive()) {
      name(group, callees);
    }
    for (Callee callee : callees) {
      if (callee.body() instanceof GenericDefinition template) {
        template.close();
      }
    }
    for (int i = 0; i < callees.size(); i++) {
      if (callees.get(i).body() instanceof GenericDefinition template) {
        template.check();
        context.trail.add(context.templates, template);
      } else if (callees.get(i).body() instanceof Callee.Call call) {
        Function function = call.function();
        function.define(equation(group.headers().get(i), function, group.bodies().get(i)));
        context.trail.add(context.defined, function);
      }
    }
    if (!group.recursive()) {
      name(group, callees);
    }
  }

  private void name(Group group, List<Callee> callees) {
    for (int i = 0; i < callees.size(); i++) {
      context.symbols.declare(group.headers().get(i).name(), callees.get(i));
    }
  }

  private boolean needsInstances(Header header) {
    boolean higherOrder = context.lambdas.isFunction(header.result());
    for (Type parameter : header.parameters()) {
      higherOrder |= context.lambdas.isFunction(parameter);
    }
    return higherOrder || !header.typeParameters().isEmpty();
  }

  private Function plain(Header header) {
    List<Sort> sorts = context.sorts.instantiate(header.parameters(), Map.of());
    return new Function(header.name().name(), sorts, resultSort(header), header.name().line());
  }

  private Sort resultSort(Header header) {
    return Objects.requireNonNull(context.sorts.instantiate(header.result(), Map.of()));
  }

  private Equation equation(Header header, Function function, SExpr body) {
    List<Var> parameters = new ArrayList<>();
    for (Sort sort : function.parameterSorts()) {
      parameters.add(new Var(header.parameterNames().get(parameters.size()), sort));
    }
    TermReader reader = new TermReader(context).with(TermReader.byName(parameters));
    return new Equation(parameters, reader.term(body, function.resultSort()));
  }

  /** {@code (define-predicate name (parameters) :holds formula :fails formula)}. */
  void predicate(SExpr.Group command) {
    Map<String, SExpr> parts = attributes(command, List.of(":holds", ":fails"));
    List<Var> parameters = new TermReader(context).variables(command.get(2));
    TermReader reader = new TermReader(context).with(TermReader.byName(parameters));
    List<Equation> sides = new ArrayList<>();
    for (SExpr side : parts.values()) {
      sides.add(new Equation(parameters, reader.term(side, Sort.BOOL)));
    }
    define(command.get(1), parameters, Sort.BOOL, new Definition.Dual(sides.get(0), sides.get(1)));
  }

  Function define(SExpr name, List<Var> parameters, Sort result, Definition definition) {
    Function function = new Function(name.name(), Sorts.of(parameters), result, name.line());
    context.symbols.declare(name, Callee.of(name.name(), function.define(definition)));
    context.trail.add(context.defined, function);
    return function;
  }

  /** The value of each keyword, in the order given, in {@code (command name (parameters) ...)}. */
  static Map<String, SExpr> attributes(SExpr.Group command, List<String> keywords) {
    Map<String, SExpr> found = new LinkedHashMap<>();
    for (int i = 3; i < command.size(); i += 2) {
      SExpr keyword = command.get(i);
      if (!keywords.contains(keyword.toString())) {
        throw keyword.unexpected(String.join(" or ", keywords));
      }
      if (i + 1 == command.size() || found.put(keyword.toString(), command.get(i + 1)) != null) {
        throw keyword.error(keyword + " needs one value");
      }
    }
    Map<String, SExpr> ordered = new LinkedHashMap<>();
    for (String keyword : keywords) {
      SExpr value = found.get(keyword);
      if (value == null) {
        throw command.error(command.get(0) + " needs a name, parameters and " + keyword);
      }
      ordered.put(keyword, value);
    }
    return ordered;
  }
}
