package lockstep.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import lockstep.smtlib.printing.SortText;
import lockstep.term.Sort;

/** A sort that may mention type parameters. */
sealed interface Type {
  record Fixed(Sort sort) implements Type {}

  record Parameter(String name) implements Type {}

  record Applied(SortSymbol symbol, List<Type> arguments) implements Type {}

  /** Each name as a parameter. */
  static Map<String, Type> parameters(List<String> names) {
    Map<String, Type> types = new LinkedHashMap<>();
    for (String name : names) {
      types.put(name, new Parameter(name));
    }
    return types;
  }

  static Map<String, Type> fixed(Map<String, Sort> binding) {
    Map<String, Type> types = new LinkedHashMap<>();
    for (Map.Entry<String, Sort> entry : binding.entrySet()) {
      types.put(entry.getKey(), new Fixed(entry.getValue()));
    }
    return types;
  }

  static List<Type> fixed(List<Sort> sorts) {
    List<Type> types = new ArrayList<>();
    for (Sort sort : sorts) {
      types.add(new Fixed(sort));
    }
    return types;
  }

  static <T> Map<String, T> bind(List<String> names, List<T> values) {
    Map<String, T> binding = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      binding.put(names.get(i), values.get(i));
    }
    return binding;
  }

  static String text(Type type) {
    if (type instanceof Applied applied) {
      StringJoiner text = new StringJoiner(" ", "(", ")").add(applied.symbol().name);
      for (Type argument : applied.arguments()) {
        text.add(text(argument));
      }
      return applied.arguments().isEmpty() ? applied.symbol().name : text.toString();
    }
    return type instanceof Fixed fixed ? SortText.text(fixed.sort()) : ((Parameter) type).name();
  }
}
