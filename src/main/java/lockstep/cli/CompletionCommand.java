package lockstep.cli;

import java.util.List;
import java.util.StringJoiner;
import lockstep.api.Solver;

/** {@code lockstep completion}. */
final class CompletionCommand implements Subcommand {
  private static final String SCRIPT =
      """
      # Completion for lockstep in bash and zsh: source this file.
      if [ -n "${ZSH_VERSION-}" ]; then autoload -U +X bashcompinit && bashcompinit; fi
      _lockstep() {
        local word=${COMP_WORDS[COMP_CWORD]} choices=
        case $word in
          -*)
            case ${COMP_WORDS[1]} in
      CASES      esac ;;
          *)
            [ "$COMP_CWORD" = 1 ] && [ -n "$word" ] && choices='SUBCOMMANDS'
            [ "${COMP_WORDS[COMP_CWORD-1]}" = --backend ] && choices='spacer spacer-global eldarica hoice'
            [ "${COMP_WORDS[COMP_CWORD-1]}" = --engine ] && choices='ENGINES' ;;
        esac
        COMPREPLY=($(compgen -W "$choices" -- "$word"))
      }
      complete -o default -F _lockstep lockstep
      """;

  @Override
  public String operands() {
    return "";
  }

  @Override
  public String summary() {
    return "Print a completion script for bash and zsh.";
  }

  @Override
  public List<Option> options() {
    return List.of();
  }

  @Override
  public int run(Invocation call, Streams streams) {
    call.inputs();
    StringBuilder cases = new StringBuilder();
    for (String name : Main.SUBCOMMANDS) {
      cases.append(choices(name));
    }
    cases.append(choices("*"));
    streams.answer(
        SCRIPT
            .replace("SUBCOMMANDS", String.join(" ", Main.SUBCOMMANDS))
            .replace("ENGINES", String.join(" ", Solver.engines()))
            .replace("CASES", cases));
    return Exit.ANSWERED;
  }

  private static String choices(String name) {
    StringJoiner options = new StringJoiner(" ", "        " + name + ") choices='", "' ;;\n");
    for (Option option : Main.options(Main.subcommand(name))) {
      options.add(option.toString());
    }
    return options.toString();
  }
}
